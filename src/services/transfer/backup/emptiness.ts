import { type SQL, sql } from 'drizzle-orm'
import { PROJECT_PREFIX } from '../../../db/project-migrations'
import { each, selectValue } from '../../../db/read'
import { guard, type Statement } from '../../../db/statement'
import { refused, type ShopError } from '../../../domain/core/errors'
import type { Shop } from '../../core/shop'
import { backedUpTables, quoted, type Table } from './tables'

export function isProjectTable(shop: Shop, name: string): boolean {
  return shop.project.has('migrations') && name.startsWith(PROJECT_PREFIX)
}

/** A project's tables may start out with rows, so `rewindProject` judges those. */
const mustBeEmpty = (shop: Shop, tables: Table[]): Table[] =>
  tables.filter(({ name, existingRows }) => !existingRows && !isProjectTable(shop, name))
export const hasRows = ({ name }: Table): SQL => sql.raw(`EXISTS (SELECT 1 FROM ${quoted(name)})`)
const inWords = ({ name }: Table): string => name.replaceAll('_', ' ')

export function notEmpty(contents: string[]): ShopError {
  return refused(
    'shop_not_empty',
    `A backup can be restored only into an empty shop, and this one has ${contents.join(', ')}. ` +
      'Use a new database, with DEMO set to false.',
  )
}

/** What stands in the way of a restore, such as `products`. */
async function shopContents(shop: Shop): Promise<{ tables: Table[]; contents: string[] }> {
  const tables = await shop.db.read(backedUpTables())
  const candidates = mustBeEmpty(shop, tables)
  const filled = await shop.db.read(each(candidates.map((table) => selectValue(sql`SELECT ${hasRows(table)}`))))
  return { tables, contents: candidates.filter((_, index) => filled[index]).map(inWords) }
}

export async function isShopEmpty(shop: Shop): Promise<boolean> {
  return (await shopContents(shop)).contents.length === 0
}

export async function tablesOfEmptyShop(shop: Shop): Promise<Table[]> {
  const { tables, contents } = await shopContents(shop)
  if (contents.length > 0) throw notEmpty(contents)
  return tables
}

export function stillEmpty(shop: Shop, tables: Table[]): Statement[] {
  return mustBeEmpty(shop, tables).map((table) => guard(sql`NOT ${hasRows(table)}`, () => notEmpty([inWords(table)])))
}
