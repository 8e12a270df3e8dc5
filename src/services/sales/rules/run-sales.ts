// Starts and ends sales, a few products at a time. A product that is edited meanwhile gets the new terms at once.
import { type SQL, sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { all, select, selectRaw, selectValue } from '../../../db/read'
import { saleProgress, sales, saleTargets } from '../../../db/schema/sales'
import { type Buildable, guard, limitTo, listOf, orm } from '../../../db/statement'
import { productEvent } from '../../catalog/products/product-events'
import { reindexProducts } from '../../catalog/products/reindex'
import { salePriceSql } from '../../catalog/products/sale-prices'
import { commit, retryWhenStale, stale } from '../../core/commit'
import { settingsUnchanged, versionedSettings } from '../../core/settings/read-settings'
import type { Shop } from '../../core/shop'

// Few enough that checkouts hardly wait for a step. A product with more variants has a step to itself.
const PRODUCTS_PER_STEP = 50
const VARIANTS_PER_STEP = 1_000
const KEYS_SEARCHED_PER_STEP = 2_000
const STEPS_PER_RUN = 6
const NO_SALES = ''

type Sale = typeof sales.$inferSelect
type Progress = Omit<typeof saleProgress.$inferSelect, 'id'>
type Target = typeof saleTargets.$inferSelect

/** Whether a variant of the product `p` has another price than the running sales give it. */
export const IS_MISPRICED: SQL = sql`EXISTS (SELECT 1 FROM variants v LEFT JOIN sale_prices s ON s.variant_id = v.id
  WHERE v.product_id = p.id AND s.price IS NOT ${salePriceSql('coalesce(s.regular_price, v.unit_price)')})`

function targetsOf({ id: saleId, productIds, categoryIds, millionths, amount }: Sale): Target[] {
  if (millionths === null && amount === null) return [{ target: `s:${saleId}`, saleId, millionths, amount }]
  const chosen = new Set([...productIds.map((id) => `p:${id}`), ...categoryIds.map((id) => `c:${id}`)])
  return [...(chosen.size > 0 ? chosen : ['*'])].map((target) => ({ target, saleId, millionths, amount }))
}

async function digestOf(targets: Target[]): Promise<string> {
  if (targets.length === 0) return NO_SALES
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(JSON.stringify(targets)))
  return btoa(String.fromCharCode(...new Uint8Array(digest)))
}

function moveOn(from: Progress, to: Progress): Buildable[] {
  const isOver = to.terms === NO_SALES && to.reachedKey === null
  return [
    guard(
      sql`coalesce((SELECT terms FROM sale_progress), ${NO_SALES}) = ${from.terms}
        AND (SELECT reached_key FROM sale_progress) IS ${from.reachedKey}`,
      stale,
    ),
    orm.delete(saleProgress),
    ...insertRows(saleProgress, isOver ? [] : [{ id: 1, ...to }]),
  ]
}

/** It counts as an edit, so that a form or a checkout that saw the earlier price finds out. */
async function repriceNext(shop: Shop, progress: Progress, after: number, version: number): Promise<void> {
  const until = after + KEYS_SEARCHED_PER_STEP
  const { mispriced, lastKey = 0 } = await shop.db.read(
    all({
      mispriced: selectRaw<{ key: number; id: string }>(sql`SELECT key, id FROM (
        SELECT key, id, sum(size) OVER (ORDER BY key) - size AS ahead FROM (
          SELECT p.key, p.id, (SELECT count(*) FROM variants WHERE product_id = p.id) AS size FROM products p
          WHERE p.key > ${after} AND p.key <= ${until} AND ${IS_MISPRICED} ORDER BY p.key ${limitTo(PRODUCTS_PER_STEP)})
        ) WHERE ahead < ${VARIANTS_PER_STEP} ORDER BY key`),
      lastKey: selectValue<number>(sql`SELECT max(key) FROM products`),
    }),
  )
  const ids = mispriced.map(({ id }) => id)
  const reached = mispriced.at(-1)?.key ?? until
  const repricing = [
    sql`UPDATE products SET version = version + 1, updated_at = ${shop.now()} WHERE id IN ${listOf(ids)}`,
    ...reindexProducts(ids),
    ...ids.map((id) => productEvent('updated', id)),
  ]
  await commit(shop, {
    statements: [
      settingsUnchanged(version),
      ...moveOn(progress, { ...progress, reachedKey: reached < lastKey ? reached : null }),
      ...(ids.length > 0 ? repricing : []),
    ],
    audit: null,
    result: null,
    changesCatalog: ids.length > 0,
  })
}

/** Does the next piece of work if there is any, and else gives the time of the next start or end. */
async function step(shop: Shop): Promise<'worked' | number | undefined> {
  const now = shop.now()
  const { unfinished, stored, were, versioned } = await shop.db.read(
    all({
      unfinished: select(orm.select().from(sales).where(sql`ends_at IS NULL OR ends_at > ${now}`).orderBy(sales.id)),
      stored: select(orm.select().from(saleProgress)),
      were: selectRaw<{ id: string }>(sql`SELECT DISTINCT sale_id AS id FROM sale_targets`),
      versioned: versionedSettings,
    }),
  )
  const progress = stored[0] ?? { terms: NO_SALES, reachedKey: null }
  const running = unfinished.filter(({ startsAt }) => startsAt <= now)
  const targets = running.flatMap(targetsOf)
  const terms = await digestOf(targets)
  if (terms !== progress.terms) {
    const onlyIn = (these: { id: string }[], those: { id: string }[]): string[] => {
      const others = new Set(those.map(({ id }) => id))
      return these.map(({ id }) => id).filter((id) => !others.has(id))
    }
    await commit(shop, {
      statements: [
        settingsUnchanged(versioned.version),
        ...moveOn(progress, { terms, reachedKey: 0 }),
        orm.delete(saleTargets),
        ...insertRows(saleTargets, targets),
      ],
      audit: [
        ...onlyIn(were, running).map((subjectId) => ({ action: 'sale.ended' as const, subjectId })),
        ...onlyIn(running, were).map((subjectId) => ({ action: 'sale.started' as const, subjectId })),
      ],
      result: null,
      changesCatalog: false,
    })
    return 'worked'
  }
  if (progress.reachedKey !== null) {
    await repriceNext(shop, progress, progress.reachedKey, versioned.version)
    return 'worked'
  }
  const changes = unfinished.flatMap(({ startsAt, endsAt }) => (startsAt > now ? startsAt : (endsAt ?? [])))
  return changes.length > 0 ? Math.min(...changes) : undefined
}

export async function runSales(shop: Shop): Promise<number | undefined> {
  for (let count = 0; count < STEPS_PER_RUN; count++) {
    const next = await retryWhenStale(() => step(shop))
    if (next !== 'worked') return next
  }
  return shop.now()
}
