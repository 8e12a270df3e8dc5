import { type SQL, sql } from 'drizzle-orm'
import { z } from 'zod'
import { all, type Read, selectRaw, selectValue } from '../../../db/read'
import { guard, listOf } from '../../../db/statement'
import { PRODUCT_STATUSES } from '../../../domain/catalog/catalog'
import { found, invalid } from '../../../domain/core/errors'
import { commit, retryWhenStale, stale } from '../../core/commit'
import { id } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { categoryIdsOf } from '../categories/find-category'
import { featuredOfStatuses } from './featured-order'

export const MOST_PLACED = 1_000

export const productOrderSchema = z
  .strictObject({
    productIds: z
      .array(id)
      .max(MOST_PLACED)
      .refine((ids) => new Set(ids).size === ids.length, 'Must not name a product twice.')
      .meta({ description: "These come first. The category's other products follow, from the newest" }),
  })
  .meta({ id: 'ProductOrder' })

export const moveInput = z.object({ productId: id, position: z.int().min(1).max(MOST_PLACED) })

export type ProductOrder = z.output<typeof productOrderSchema>

type Stored = { id: string; placed: string[]; fingerprint: string }

const fingerprintOf = (categoryId: SQL): SQL => sql`(SELECT json_group_array(product_key) FROM (
  SELECT product_key FROM category_places WHERE category_id = ${categoryId} ORDER BY position))`

/** Expects the product as `p`. */
const isIn = (categoryId: SQL): SQL =>
  sql`EXISTS (SELECT 1 FROM listings WHERE facet = 'c:' || ${categoryId} AND status = p.status AND product_key = p.key)`

const idsOf = (query: SQL): Read<string[]> => selectRaw<{ id: string }>(query).map((rows) => rows.map((row) => row.id))

function storedOrder(reference: string): Read<Stored | undefined> {
  const categoryId = categoryIdsOf([reference])
  return all({
    id: selectValue<string>(sql`SELECT ${categoryId}`),
    placed: idsOf(sql`SELECT p.id FROM category_places place CROSS JOIN products p ON p.key = place.product_key
      WHERE place.category_id = ${categoryId} AND ${isIn(sql`place.category_id`)} ORDER BY place.position`),
    fingerprint: selectValue<string>(sql`SELECT ${fingerprintOf(categoryId)}`),
  }).map(({ id, placed, fingerprint = '' }) => (id ? { id, placed, fingerprint } : undefined))
}

export function isArranged(reference: string): Read<boolean> {
  return selectValue(sql`SELECT 1 FROM category_places WHERE category_id = ${categoryIdsOf([reference])} LIMIT 1`).map(
    Boolean,
  )
}

function saveOrder(shop: Shop, before: Stored, productIds: string[]): Promise<ProductOrder> {
  const wanted = sql`FROM json_each(${JSON.stringify(productIds)}) wanted CROSS JOIN products p ON p.id = wanted.value`
  return commit(shop, {
    statements: [
      guard(
        sql`SELECT ${fingerprintOf(sql`c.id`)} = ${before.fingerprint} FROM categories c WHERE id = ${before.id}`,
        stale,
      ),
      sql`DELETE FROM category_places WHERE category_id = ${before.id} AND product_key NOT IN (SELECT p.key ${wanted})`,
      sql`INSERT INTO category_places (category_id, product_key, position) SELECT ${before.id}, p.key, wanted.key ${wanted}
        WHERE true ON CONFLICT DO UPDATE SET position = excluded.position WHERE position <> excluded.position`,
    ],
    audit: {
      action: 'category.updated',
      subjectId: before.id,
      before: { productOrder: before.placed },
      after: { productOrder: productIds },
    },
    result: { productIds },
  })
}

export async function getProductOrder(shop: Shop, reference: string): Promise<ProductOrder> {
  return { productIds: found(await shop.db.read(storedOrder(reference)), 'The category').placed }
}

export function setProductOrder(shop: Shop, reference: string, { productIds }: ProductOrder): Promise<ProductOrder> {
  const members = idsOf(
    sql`SELECT id FROM products p WHERE id IN ${listOf(productIds)} AND ${isIn(categoryIdsOf([reference]))}`,
  )
  return retryWhenStale(async () => {
    const loaded = await shop.db.read(all({ stored: storedOrder(reference), members }))
    const before = found(loaded.stored, 'The category')
    const stranger = productIds.findIndex((productId) => !loaded.members.includes(productId))
    if (stranger >= 0) throw invalid(`productIds.${stranger}`, 'Is not a product of this category.')
    return saveOrder(shop, before, productIds)
  })
}

/** Selects the `product_key` and `rank` of the category's first products, whatever their status. */
export function firstOfAnyStatus(reference: string, count: number): SQL {
  return featuredOfStatuses({ categoryId: categoryIdsOf([reference]), count }, PRODUCT_STATUSES)
}

function placeable(reference: string): Read<string[]> {
  return idsOf(sql`SELECT p.id FROM (${firstOfAnyStatus(reference, MOST_PLACED)}) hit
    CROSS JOIN products p ON p.key = hit.product_key ORDER BY hit.rank DESC`)
}

/** Puts a product at a position, counted from 1. Those ahead of it keep theirs from then on. Gives where it ended up. */
export function moveProduct(shop: Shop, reference: string, move: z.output<typeof moveInput>): Promise<number> {
  const { productId } = move
  const member = selectValue(
    sql`SELECT 1 FROM products p WHERE id = ${productId} AND ${isIn(categoryIdsOf([reference]))}`,
  )
  return retryWhenStale(async () => {
    const loaded = await shop.db.read(all({ stored: storedOrder(reference), present: placeable(reference), member }))
    const before = found(loaded.stored, 'The category')
    if (!loaded.member) throw invalid('productId', 'This product is no longer in the category.')
    const others = loaded.present.filter((other) => other !== productId)
    const position = Math.min(move.position, others.length + 1)
    const placedCount = Math.max(position, new Set([...before.placed, productId]).size)
    await saveOrder(
      shop,
      before,
      others.toSpliced(position - 1, 0, productId).slice(0, Math.min(placedCount, MOST_PLACED)),
    )
    return position
  })
}
