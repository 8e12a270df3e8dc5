import { type SQL, sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'
import { type Actor, GUEST } from '../../../domain/core/access'
import { found } from '../../../domain/core/errors'
import { seesHiddenKeys, visibleMetadata } from '../../../domain/core/metadata'
import { nameKey, slugify } from '../../../domain/core/slug'
import { decodeCursor, type Page, type Paging, toPage } from '../../core/paging'
import type { Shop } from '../../core/shop'
import type { Category } from './schemas'

/**
 * A subquery with the `id` of the category that each reference means. A reference is an id, a path of names or of
 * slugs, or a name or slug alone, in any letter case. Where several categories share a name, the highest one wins.
 */
export function categoryIdsOf(references: string[]): SQL {
  const spellings = references.map((reference) => {
    const parts = reference.split(/[>/]/)
    return [
      reference,
      nameKey(reference).replace(/ ?> ?/g, ' > '),
      parts.map(nameKey).join(' > '),
      parts.map((part) => slugify(part, '')).join('/'),
    ]
  })
  return sql`(SELECT coalesce(
      (SELECT id FROM categories WHERE id = value ->> 0),
      (SELECT id FROM categories WHERE slug_path = value ->> 0),
      (SELECT id FROM categories WHERE path_key = value ->> 1),
      (SELECT id FROM categories WHERE path_key = value ->> 2),
      (SELECT id FROM categories WHERE name_key = value ->> 1 ORDER BY length(lineage), slug_path LIMIT 1),
      (SELECT id FROM categories WHERE slug_path = value ->> 3),
      (SELECT id FROM categories WHERE slug = value ->> 3 ORDER BY length(lineage), slug_path LIMIT 1)
    ) AS id FROM json_each(${JSON.stringify(spellings)}))`
}

/** A category that has products but no active one is hidden, along with everything below it. */
const IS_PUBLIC = sql.raw(`NOT EXISTS (SELECT 1 FROM json_each(categories.lineage) above
  WHERE NOT EXISTS (SELECT 1 FROM facet_counts WHERE scope = '*' AND facet = 'c:' || above.value)
    AND EXISTS (SELECT 1 FROM listings WHERE facet = 'c:' || above.value))`)

/** A condition on `categories`. Staff and keys see them all. */
export function shownTo({ actor }: Shop): SQL {
  return seesHiddenKeys(actor) ? sql`true` : IS_PUBLIC
}

type JsonField = 'image' | 'translations' | 'translatedPaths'
type Row = Omit<Category, 'metadata' | JsonField> & { metadata: string } & Record<JsonField, string | null>

/** The clauses follow `FROM categories`. Without `paths` the categories are for choosing, and lack text and picture. */
export function selectCategories(clauses: SQL, { actor = GUEST, paths }: Partial<Shop> = {}): Read<Category[]> {
  return selectRaw<Row>(sql`SELECT id, parent_id AS parentId, name, slug, path, slug_path AS slugPath, metadata,
      ${sql.raw(paths ? 'description' : `''`)} AS description, image,
      ${sql.raw(paths ? 'translations' : 'NULL')} AS translations, translated_paths AS translatedPaths,
      seo_title AS seoTitle, seo_description AS seoDescription,
      coalesce((SELECT count FROM facet_counts WHERE scope = '*' AND facet = 'c:' || id), 0) AS productCount
    FROM categories ${clauses}`).map((rows) =>
    rows.map(({ translations, translatedPaths, ...row }) => {
      const image: Category['image'] = JSON.parse(row.image ?? 'null')
      return {
        ...row,
        ...(translations && { translations: JSON.parse(translations) }),
        ...(translatedPaths && { translatedPaths: JSON.parse(translatedPaths) }),
        image: image && paths ? { ...image, url: paths.to(image.url) } : null,
        metadata: visibleMetadata(actor, JSON.parse(row.metadata)),
      }
    }),
  )
}

export function categoryByReference(reference: string, actor: Actor = GUEST): Read<Category | undefined> {
  return selectCategories(sql`WHERE id = ${categoryIdsOf([reference])}`, { actor }).map(([category]) => category)
}

/** The whole category, unless it is hidden from the caller. */
export function shownCategory(shop: Shop, reference: string): Read<Category | undefined> {
  const clauses = sql`WHERE id = ${categoryIdsOf([reference])} AND ${shownTo(shop)}`
  return selectCategories(clauses, shop).map(([category]) => category)
}

/** A name that only one category has means that category, however deep it is. Anything else is a path. */
export async function pathOfTypedCategory(shop: Shop, typed: string): Promise<string> {
  const [only, other] = await shop.db.read(selectCategories(sql`WHERE name_key = ${nameKey(typed)} LIMIT 2`))
  return only && !other ? only.path : typed
}

export async function getCategory(shop: Shop, reference: string): Promise<Category> {
  return found(await shop.db.read(shownCategory(shop, reference)), 'The category')
}

export async function listCategories(shop: Shop, { limit, cursor }: Paging): Promise<Page<Category>> {
  const [after] = decodeCursor(cursor, 'string') ?? ['']
  const rows = await shop.db.read(
    selectCategories(sql`WHERE slug_path > ${after} AND ${shownTo(shop)} ORDER BY slug_path LIMIT ${limit + 1}`, shop),
  )
  return toPage(
    rows,
    limit,
    (category) => [category.slugPath],
    (category) => category,
  )
}
