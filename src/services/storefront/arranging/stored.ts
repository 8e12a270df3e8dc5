import { sql } from 'drizzle-orm'
import { each, type Read, selectRaw } from '../../../db/read'
import { type Buildable, guard, listOf } from '../../../db/statement'
import { invalid, invalidFields } from '../../../domain/core/errors'
import { type Link, RECORDS, type RecordType, type Targets } from '../../../domain/storefront/links'
import type { Entry } from '../../../domain/storefront/menus'
import { stale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import type { Announcement, Section } from './schemas'

type Contents = {
  home: Section[]
  home_draft: Section[]
  header: Entry[]
  footer: Entry[]
  announcement: Omit<Announcement, 'url'>
}
type Name = keyof Contents
export type Arrangement<Content> = { content: Content; targets: Targets; json: string }
export type Arrangements<Names extends Name> = { [One in Names]?: Arrangement<Contents[One]> }

/** Ids by kind. `shelf` has the categories whose products are shown, and `picture` the uploads' addresses. */
export type Mentions = Partial<Record<RecordType | 'shelf' | 'picture', string[]>>

const TABLES = { category: 'categories', product: 'products', page: 'pages' }

const NAMES = {
  category: 't.translated_names',
  product: `(SELECT json_group_object(language, fields ->> 'name') FROM product_translations
    WHERE product_key = t.key AND search_name IS NOT NULL)`,
  page: 't.translated_titles',
}

const visible = (type: RecordType, name: string, slug: string, condition: string): string =>
  `(SELECT json_group_object(t.id, json_object('name', t.${name}, 'slug', t.${slug}, 'names', json(${NAMES[type]})))
    FROM json_each(a.mentions, '$.${type}') wanted CROSS JOIN ${TABLES[type]} t ON t.id = wanted.value
    WHERE ${condition}) AS ${type}`

const HAS_PRODUCTS = `EXISTS (SELECT 1 FROM facet_counts f WHERE f.scope = '*' AND f.facet = 'c:' || t.id AND f.count > 0)`
const COLUMNS = `a.name, a.content, ${visible('category', 'name', 'slug_path', HAS_PRODUCTS)},
  ${visible('product', 'name', 'slug', `t.status = 'active'`)}, ${visible('page', 'title', 'slug', 't.published')}`

/** One query, which also finds the present names and addresses of whatever they link to. */
export function storedArrangements<Names extends Name>(...names: Names[]): Read<Arrangements<Names>> {
  const query = `SELECT ${COLUMNS} FROM arrangements a WHERE a.name IN (${names.map(() => '?')})`
  return selectRaw<Record<RecordType | 'name' | 'content', string>>({ sql: query, args: names }).map((rows) => {
    const entries = rows.map(({ name, content, category, product, page }) => {
      const targets = { category: JSON.parse(category), product: JSON.parse(product), page: JSON.parse(page) }
      return [name, { content: JSON.parse(content), targets, json: content }]
    })
    return Object.fromEntries(entries)
  })
}

export function unchanged(name: Name, before: { json: string } | undefined): Buildable {
  return guard(sql`(SELECT content FROM arrangements WHERE name = ${name}) IS ${before?.json ?? null}`, stale)
}

export function store<One extends Name>(name: One, content: Contents[One], mentions: Mentions): Buildable {
  return sql`INSERT OR REPLACE INTO arrangements (name, mentions, content)
    VALUES (${name}, ${JSON.stringify(mentions)}, ${JSON.stringify(content)})`
}

export function drop(name: Name): Buildable {
  return sql`DELETE FROM arrangements WHERE name = ${name}`
}

/** A record that a request names, and the field that names it. */
export type Reference = { field: string; type: RecordType; id: string }

export function referenceIn(link: Link | null, field: string): Reference[] {
  return link && 'id' in link ? [{ ...link, field }] : []
}

export function mentionsOf(references: Reference[]): Mentions {
  const idsOf = (type: RecordType): string[] => references.filter((one) => one.type === type).map(({ id }) => id)
  return Object.fromEntries(RECORDS.map((type) => [type, [...new Set(idsOf(type))]]))
}

/** A record that was deleted after it was chosen must not block other changes, so only new choices are checked. */
export async function requireRecords(shop: Shop, references: Reference[], before: Reference[]): Promise<void> {
  const keyOf = ({ type, id }: Omit<Reference, 'field'>): string => `${type} ${id}`
  const known = new Set(before.map(keyOf))
  const added = references.filter((one) => !known.has(keyOf(one)))
  if (added.length === 0) return
  const mentions = mentionsOf(added)
  const existing = RECORDS.map((type) =>
    selectRaw<Omit<Reference, 'field'>>(
      sql`SELECT ${type} AS type, id FROM ${sql.raw(TABLES[type])} WHERE id IN ${listOf(mentions[type] ?? [])}`,
    ),
  )
  for (const row of (await shop.db.read(each(existing))).flat()) known.add(keyOf(row))
  const errors = added
    .filter((one) => !known.has(keyOf(one)))
    .map(({ field, type, id }) => ({ field, message: `There is no ${type} with the id "${id}".` }))
  if (errors.length > 0) throw invalidFields(errors)
}

export function requireDistinctIds(field: string, items: { id: string }[]): void {
  const repeated = items.find(({ id }, index) => items.findIndex((other) => other.id === id) < index)
  if (repeated) throw invalid(field, `The id "${repeated.id}" is used twice.`)
}
