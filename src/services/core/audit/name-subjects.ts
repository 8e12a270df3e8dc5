import { sql } from 'drizzle-orm'
import { each, selectRaw } from '../../../db/read'
import { listOf } from '../../../db/statement'
import type { Shop } from '../shop'
import type { AuditRecord } from './list-audit'

const NAMED_BY: Record<string, [table: string, name: string]> = {
  product: ['products', 'name'],
  variant: ['variants', '(SELECT name FROM products WHERE products.id = product_id)'],
  stock: ['variants', '(SELECT name FROM products WHERE products.id = product_id)'],
  category: ['categories', 'path'],
  manufacturer: ['manufacturers', 'name'],
  order: ['orders', `'#' || number`],
  payment_problem: ['payment_problems', 'coalesce(reference, id)'],
  customer: ['customers', 'email'],
  discount: ['discounts', 'code'],
  automatic_discount: ['discounts', 'code'],
  sale: ['sales', 'name'],
  tax_rate: ['tax_rates', 'name'],
  shipping_method: ['shipping_methods', 'name'],
  page: ['pages', 'title'],
  redirect: ['redirects', 'path'],
  staff: ['staff', 'email'],
  api_key: ['api_keys', 'name'],
}

/** What the entries' subjects are called now, by id. Those that have been deleted have no name. */
export async function nameSubjects(shop: Shop, entries: AuditRecord[]): Promise<Map<string, string>> {
  const reads = Object.entries(NAMED_BY).flatMap(([type, [table, name]]) => {
    const ids = entries.filter(({ subject }) => subject.type === type).map(({ subject }) => subject.id)
    const query = sql`SELECT id, ${sql.raw(name)} AS name FROM ${sql.identifier(table)} WHERE id IN ${listOf(ids)}`
    return ids.length > 0 ? selectRaw<{ id: string; name: string }>(query) : []
  })
  return new Map((await shop.db.read(each(reads))).flat().map(({ id, name }) => [id, name]))
}
