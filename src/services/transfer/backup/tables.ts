// Tables are found in the database itself, so a new one is backed up without being named here.
import { sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'
import { listOf } from '../../../db/statement'

const LEFT_OUT = [
  // They describe this database rather than the shop.
  'migrations',
  'database_owner',
  'guards',
  'change_log',
  'staging_areas',
  'backups',
  'planned_backups',
  'restores',
  'payment_endpoints',
  'outbox_lanes',
  'resize_failure',
  // Rebuilt from the catalog, as is the search index.
  'product_cards',
  'listings',
  'higher_prices',
  'translated_listings',
  'facet_counts',
  'search_words',
  // Everyone signs in again.
  'sessions',
  'sign_in_attempts',
]

const LEFT_OUT_PREFIXES = ['sqlite_', 'libsql_', '_', 'staged_', 'product_search', 'order_search']

/**
 * What a restore does with rows that are already there. Rows in any other table mean that the shop is not empty.
 * `replace` deletes them, `merge` keeps them in place of the backup's rows with the same key, and `append` numbers
 * the backup's rows on from theirs, in the first column.
 */
const EXISTING_ROWS: Record<string, 'replace' | 'merge' | 'append'> = {
  settings: 'replace',
  category_tree_version: 'replace',
  shipping_methods: 'replace',
  tax_rates: 'replace',
  carts: 'replace',
  name_orders: 'replace',
  manufacturers: 'replace',
  guarantee_notice: 'replace',
  past_terms: 'replace',
  pages: 'replace',
  redirects: 'replace',
  logo: 'replace',
  arrangements: 'replace',
  discarded_uploads: 'merge',
  staff: 'merge',
  api_keys: 'merge',
  idempotency_keys: 'merge',
  webhooks: 'merge',
  payment_problems: 'merge',
  audit_entries: 'append',
  outbox: 'append',
}

export type Table = {
  name: string
  columns: string[]
  existingRows?: (typeof EXISTING_ROWS)[string]
  /** Its rows fit together only as a whole, so one statement must write or delete them all. */
  refersToItself?: boolean
}

type Description = { name: string; columns: string; parents: string }

function parentsFirst(descriptions: Description[]): Table[] {
  const unplaced = new Map(descriptions.map((description) => [description.name, description]))
  const place = (name: string): Table[] => {
    const description = unplaced.get(name)
    if (!description) return []
    unplaced.delete(name)
    const parents: string[] = JSON.parse(description.parents)
    return [
      ...parents.flatMap(place),
      {
        name,
        columns: JSON.parse(description.columns),
        existingRows: EXISTING_ROWS[name],
        ...(parents.includes(name) && { refersToItself: true }),
      },
    ]
  }
  return descriptions.flatMap(({ name }) => place(name))
}

/** Each table comes after those that it refers to. */
export function backedUpTables(): Read<Table[]> {
  return selectRaw<Description>(sql`SELECT t.name,
      (SELECT json_group_array(name) FROM pragma_table_info(t.name)) AS columns,
      (SELECT json_group_array("table") FROM pragma_foreign_key_list(t.name)) AS parents
    FROM sqlite_master t
    WHERE t.type = 'table' AND t.name NOT IN ${listOf(LEFT_OUT)}
      AND NOT EXISTS (SELECT 1 FROM ${listOf(LEFT_OUT_PREFIXES)} WHERE instr(t.name, value) = 1)
    ORDER BY t.name`).map(parentsFirst)
}

/** For names that `backedUpTables` gave, and for those of a project's tables in a backup. */
export function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`
}
