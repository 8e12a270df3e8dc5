import { type SQL, sql } from 'drizzle-orm'
import { all, type Read, selectRaw } from '../../db/read'
import { notFound } from '../../domain/core/errors'
import { furtherLanguages } from '../../domain/core/translations'
import { toTimestamp } from '../core/fields'
import type { Shop } from '../core/shop'

export type SitemapEntry = { path: string; changedAt?: string }

// A part is a fixed range of product keys, so finding it takes no counting and products never move between parts.
const KEYS_PER_PART = sql.raw('5000')
const MOST_IN_SINGLE_SITEMAP = 1_000
// In all languages together. Well within the 50,000 addresses and 50 MB that a sitemap may have.
const MOST_ADDRESSES = 10_000

const ACTIVE = sql.raw(`FROM listings WHERE facet = '*' AND status = 'active'`)
const IS_SMALL = sql`coalesce((SELECT count FROM facet_counts WHERE scope = '*' AND facet = '*'), 0) <= ${MOST_IN_SINGLE_SITEMAP}`
const NO_LIMIT = sql.raw('-1')

function productEntries({ paths }: Shop, clauses: SQL): Read<SitemapEntry[]> {
  return selectRaw<{ id: string; slug: string; updatedAt: number }>(sql`SELECT id, slug, updated_at AS updatedAt
    FROM (SELECT product_key ${ACTIVE} ${clauses}) CROSS JOIN products ON key = product_key`).map((rows) =>
    rows.map((row) => ({ path: paths.product(row), changedAt: toTimestamp(row.updatedAt) })),
  )
}

function otherEntries({ paths }: Shop, limit: SQL): Read<SitemapEntry[]> {
  return all({
    pages: selectRaw<{ slug: string }>(sql`SELECT slug FROM pages WHERE published LIMIT ${limit}`),
    categories: selectRaw<{ slugPath: string }>(sql`SELECT slug_path AS slugPath FROM categories
      CROSS JOIN facet_counts ON scope = '*' AND facet = 'c:' || id LIMIT ${limit}`),
  }).map(({ pages, categories }) =>
    [
      paths.home(),
      paths.products(),
      paths.to('/market/categories'),
      ...pages.map((page) => paths.page(page)),
      ...categories.map((category) => paths.category(category)),
    ].map((path) => ({ path })),
  )
}

const filledParts = (condition: SQL): Read<{ part: number }[]> =>
  selectRaw<{ part: number }>(sql`WITH RECURSIVE parts (part) AS (
    SELECT (SELECT min(product_key) ${ACTIVE}) / ${KEYS_PER_PART}
    UNION ALL SELECT (SELECT min(product_key) ${ACTIVE} AND product_key >= (part + 1) * ${KEYS_PER_PART}) / ${KEYS_PER_PART}
      FROM parts WHERE part IS NOT NULL)
  SELECT part FROM parts WHERE part IS NOT NULL AND ${condition}`)
const partsIfLarge = filledParts(sql`NOT ${IS_SMALL}`)

/** A small shop's every address, or else the numbers of the parts that hold products. */
export async function readSitemap(shop: Shop): Promise<{ entries: SitemapEntry[] } | { parts: number[] }> {
  const limit = sql`iif(${IS_SMALL}, ${NO_LIMIT}, 0)`
  const { parts, others, products } = await shop.db.read(
    all({
      parts: partsIfLarge,
      others: otherEntries(shop, limit),
      products: productEntries(shop, sql`LIMIT ${limit}`),
    }),
  )
  const entries = [...others, ...products]
  const fits = entries.length * (1 + furtherLanguages(await shop.settings()).length) <= MOST_ADDRESSES
  if (parts.length === 0 && fits) return { entries }
  return { parts: (parts.length > 0 ? parts : await shop.db.read(filledParts(sql`1`))).map(({ part }) => part) }
}

export function readPagesSitemap(shop: Shop): Promise<SitemapEntry[]> {
  return shop.db.read(otherEntries(shop, NO_LIMIT))
}

export async function readProductsSitemap(shop: Shop, part: number): Promise<SitemapEntry[]> {
  const range = sql`AND product_key >= ${part} * ${KEYS_PER_PART} AND product_key < ${part + 1} * ${KEYS_PER_PART}`
  const entries = await shop.db.read(productEntries(shop, range))
  if (entries.length === 0) throw notFound('This part of the sitemap')
  return entries
}
