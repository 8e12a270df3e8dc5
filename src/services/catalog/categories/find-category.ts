import { type SQL, sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'
import { type Actor, GUEST } from '../../../domain/core/access'
import { found } from '../../../domain/core/errors'
import { visibleMetadata } from '../../../domain/core/metadata'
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

/** Categories with their counts. The clauses follow `FROM categories`, and the actor decides what metadata shows. */
export function selectCategories(clauses: SQL, actor: Actor = GUEST): Read<Category[]> {
  return selectRaw<Omit<Category, 'metadata'> & { metadata: string }>(sql`SELECT id, parent_id AS parentId,
      name, slug, path, slug_path AS slugPath, metadata,
      coalesce((SELECT count FROM facet_counts WHERE scope = '*' AND facet = 'c:' || id), 0) AS productCount
    FROM categories ${clauses}`).map((rows) =>
    rows.map((row) => ({ ...row, metadata: visibleMetadata(actor, JSON.parse(row.metadata)) })),
  )
}

export function categoryByReference(reference: string, actor?: Actor): Read<Category | undefined> {
  return selectCategories(sql`WHERE id = ${categoryIdsOf([reference])}`, actor).map(([category]) => category)
}

/** A name that only one category has means that category, however deep it is. Anything else is a path. */
export async function pathOfTypedCategory(shop: Shop, typed: string): Promise<string> {
  const [only, other] = await shop.db.read(selectCategories(sql`WHERE name_key = ${nameKey(typed)} LIMIT 2`))
  return only && !other ? only.path : typed
}

export async function getCategory(shop: Shop, reference: string): Promise<Category> {
  return found(await shop.db.read(categoryByReference(reference, shop.actor)), 'The category')
}

export async function listCategories(shop: Shop, { limit, cursor }: Paging): Promise<Page<Category>> {
  const [after] = decodeCursor(cursor, 'string') ?? ['']
  const rows = await shop.db.read(
    selectCategories(sql`WHERE slug_path > ${after} ORDER BY slug_path LIMIT ${limit + 1}`, shop.actor),
  )
  return toPage(
    rows,
    limit,
    (category) => [category.slugPath],
    (category) => category,
  )
}
