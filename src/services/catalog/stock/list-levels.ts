import { type SQL, sql } from 'drizzle-orm'
import { z } from 'zod'
import { each, type Read, selectRaw } from '../../../db/read'
import { listOf } from '../../../db/statement'
import { variantName } from '../../../domain/catalog/catalog'
import { toSearchQuery } from '../../../domain/catalog/search-text'
import { found } from '../../../domain/core/errors'
import { limits } from '../../../domain/core/limits'
import { line, queryInteger } from '../../core/fields'
import { decodeCursor, encodeCursor, type Page, pagingFields, toPage } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { card } from '../products/card-sql'
import { variantSchema } from '../products/schemas'

export const levelQuery = z.object({
  ...pagingFields,
  q: z
    .string()
    .trim()
    .max(limits.searchText)
    .optional()
    .meta({ description: 'Finds products, as in their list. A variant with exactly this SKU comes first' }),
  sku: line().optional().meta({ description: 'Only the variants with exactly this SKU. It takes the place of `q`' }),
  atMost: queryInteger(0, limits.stock)
    .optional()
    .meta({ description: 'Only tracked variants that are for sale with this many available or fewer, emptiest first' }),
})

export const levelSchema = variantSchema
  .extend({ name: z.string().meta({ description: "The product's name with the variant's options" }) })
  .meta({ id: 'StockLevel' })

export type StockLevel = z.output<typeof levelSchema>
type Query = z.output<typeof levelQuery>
type Row = { variant: string; name: string; key: number; position: number; available: number; id: string }

const AVAILABLE = sql.raw('v.units_in_stock - v.units_in_order')
const IS_TRACKED_FOR_SALE = sql.raw(`v.track_stock = 1 AND p.status IN ('active', 'unlisted') AND NOT p.discontinued`)

function readRows(from: SQL, where: SQL, order: SQL, limit: number): Read<Row[]> {
  return selectRaw(sql`SELECT ${card.variant} AS variant, p.name, p.key, v.position, ${AVAILABLE} AS available, v.id
    FROM ${from} WHERE ${where} ORDER BY ${order} LIMIT ${limit + 1}`)
}

function present(row: Row): StockLevel {
  const variant = JSON.parse(row.variant)
  return { ...variant, name: variantName(row.name, variant.options) }
}

const matching = (q: string): SQL =>
  sql`SELECT rowid AS key FROM product_search WHERE product_search MATCH ${toSearchQuery(q)}`

const variantsOf = (keys: SQL): SQL =>
  sql`(${keys}) hit CROSS JOIN products p ON p.key = hit.key CROSS JOIN variants v ON v.product_id = p.id`

// As typed or in one letter case, which the index can look up.
const spellingsOf = (typed: string): SQL => listOf([typed, typed.toUpperCase(), typed.toLowerCase()])
const isNoExactMatch = (q: string | undefined): SQL =>
  q ? sql`coalesce(v.sku, '') NOT IN ${spellingsOf(q)}` : sql`true`

function newestFirst({ q, cursor, limit }: Query): Read<Page<StockLevel>> {
  const [key, position] = decodeCursor(cursor, 'number', 'number') ?? [Number.MAX_SAFE_INTEGER, -1]
  // Each product has a variant, so the cursor's product and a page of others are enough, besides the exact matches.
  const exact = q ? sql`(SELECT count(*) FROM variants WHERE sku IN ${spellingsOf(q)})` : sql`0`
  const keys = sql`${q ? matching(q) : sql`SELECT key FROM products WHERE true`}
    AND rowid <= CAST(${key} AS INTEGER) ORDER BY rowid DESC LIMIT ${limit + 2} + ${exact}`
  const after = sql`(p.key < ${key} OR v.position > ${position}) AND ${isNoExactMatch(q)}`
  return readRows(variantsOf(keys), after, sql`p.key DESC, v.position`, limit).map((rows) =>
    toPage(rows, limit, (row) => [row.key, row.position], present),
  )
}

function emptiestFirst({ q, cursor, limit }: Query, atMost: number): Read<Page<StockLevel>> {
  const after = decodeCursor(cursor, 'number', 'string')
  const from = q
    ? variantsOf(matching(q))
    : sql`variants v INDEXED BY variants_by_availability CROSS JOIN products p ON p.id = v.product_id`
  const range = (condition: SQL, order: SQL): Read<Row[]> =>
    readRows(from, sql`${IS_TRACKED_FOR_SALE} AND ${isNoExactMatch(q)} AND ${condition}`, order, limit)
  // The rest of the cursor's level is a range of its own, so that the index can seek to it.
  const ranges = [
    ...(after ? [range(sql`${AVAILABLE} = ${Math.min(after[0], atMost)} AND v.id > ${after[1]}`, sql`v.id`)] : []),
    range(sql`${AVAILABLE} > ${after?.[0] ?? -1} AND ${AVAILABLE} <= ${atMost}`, sql`${AVAILABLE}, v.id`),
  ]
  return each(ranges).map((rows) => toPage(rows.flat(), limit, (row) => [row.available, row.id], present))
}

function otherLevels(query: Query): Read<Page<StockLevel>> {
  return query.atMost === undefined ? newestFirst(query) : emptiestFirst(query, query.atMost)
}

function levelsWithSku(skus: SQL, { cursor, limit, atMost }: Query): Read<Page<StockLevel>> {
  const [after] = decodeCursor(cursor, 'string') ?? ['']
  const from = sql`variants v INDEXED BY variants_by_sku CROSS JOIN products p ON p.id = v.product_id`
  const isLow = atMost === undefined ? sql`true` : sql`${IS_TRACKED_FOR_SALE} AND ${AVAILABLE} <= ${atMost}`
  return readRows(
    from,
    sql`v.sku IS NOT NULL AND v.sku IN ${skus} AND v.id > ${after} AND ${isLow}`,
    sql`v.id`,
    limit,
  ).map((rows) => toPage(rows, limit, (row) => [row.id], present))
}

// Marks a cursor that is still among a search's exact matches.
const EXACT = 'sku.'

async function searchLevels(shop: Shop, query: Query, q: string): Promise<Page<StockLevel>> {
  const { cursor, limit } = query
  if (cursor && !cursor.startsWith(EXACT)) return shop.db.read(otherLevels(query))
  const exact = await shop.db.read(levelsWithSku(spellingsOf(q), { ...query, cursor: cursor?.slice(EXACT.length) }))
  if (exact.next) return { data: exact.data, next: EXACT + exact.next }
  const room = limit - exact.data.length
  const others = await shop.db.read(otherLevels({ ...query, cursor: undefined, limit: room || 1 }))
  if (room > 0) return { data: [...exact.data, ...others.data], next: others.next }
  const last = exact.data.at(-1)
  return { data: exact.data, next: last && others.data.length > 0 ? EXACT + encodeCursor([last.id]) : null }
}

/** For a list without a search, which can then share a round trip. */
export function stockLevels(query: Omit<Query, 'q'>): Read<Page<StockLevel>> {
  return query.sku ? levelsWithSku(listOf([query.sku]), query) : otherLevels(query)
}

export function listStockLevels(shop: Shop, query: Query): Promise<Page<StockLevel>> {
  return query.q && !query.sku ? searchLevels(shop, query, query.q) : shop.db.read(stockLevels(query))
}

export async function getStockLevel(shop: Shop, variantId: string): Promise<StockLevel> {
  const from = sql`variants v JOIN products p ON p.id = v.product_id`
  const [row] = await shop.db.read(readRows(from, sql`v.id = ${variantId}`, sql`v.id`, 1))
  return present(found(row, 'The variant'))
}
