import { sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { discounts } from '../../../db/schema/selling'
import { guard, listOf, orRefuse, type Statement } from '../../../db/statement'
import { invalid, taken } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { toMillionths, toPercent } from '../../../domain/core/shares'
import { codeKey } from '../../../domain/sales/discounts'
import { patched } from '../../catalog/products/rows'
import { toTimestamp } from '../../core/fields'
import type { Page } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { changeRule, createRule, getRule, listRules, type RuleKind } from './rule-store'
import type { Discount, DiscountInput, DiscountQuery } from './schemas'

type Row = typeof discounts.$inferSelect

function present({ codeKey: _, millionths, ...row }: Row): Discount {
  return {
    ...row,
    percent: millionths === null ? null : toPercent(millionths),
    startsAt: toTimestamp(row.startsAt),
    endsAt: toTimestamp(row.endsAt),
    createdAt: toTimestamp(row.createdAt),
  }
}

function allExist(table: string, field: string, ids: string[] = [], known: string[] = []): Statement {
  const added = listOf(ids.filter((id) => !known.includes(id)))
  const missing = sql`SELECT 1 FROM ${added} wanted WHERE wanted.value NOT IN (SELECT id FROM ${sql.identifier(table)})`
  return guard(sql`NOT EXISTS (${missing})`, () => invalid(field, `Has an id that none of the ${table} has.`))
}

function write(row: Row, before?: Row): Statement[] {
  const { id, type, startsAt, endsAt, maxUses } = row
  if (type === 'percent' && !row.millionths) throw invalid('percent', 'Must be more than 0 for a percent discount.')
  if (type === 'fixed' && !row.amount) throw invalid('amount', 'Must be more than 0 for a fixed discount.')
  if (type !== 'percent' && row.millionths) throw invalid('percent', 'Is only for a percent discount.')
  if (type !== 'fixed' && row.amount) throw invalid('amount', 'Is only for a fixed discount.')
  if (startsAt !== null && endsAt !== null && endsAt <= startsAt) throw invalid('endsAt', 'Must be after the start.')
  return [
    allExist('products', 'productIds', row.productIds, before?.productIds),
    allExist('categories', 'categoryIds', row.categoryIds, before?.categoryIds),
    guard(sql`NOT EXISTS (SELECT 1 FROM discounts WHERE id = ${id} AND uses > ${maxUses})`, () =>
      invalid('maxUses', 'The code has already been used more often than that. To stop it, make it inactive.'),
    ),
    ...insertRows(discounts, [row], { upsertOn: 'id', keep: ['uses'] }).map((upsert) =>
      orRefuse(upsert, () => taken('code', 'Another discount has this code.')),
    ),
  ]
}

const kind: RuleKind<Row, Discount> = { table: discounts, label: 'The discount', subject: 'discount', present, write }

function changed(row: Row, { percent, ...fields }: Partial<DiscountInput>): Row {
  const isRetyped = fields.type !== undefined && fields.type !== row.type
  return patched<Row>(isRetyped ? { ...row, millionths: null, amount: null } : row, {
    ...fields,
    codeKey: fields.code && codeKey(fields.code),
    millionths: percent && toMillionths(percent),
  })
}

export function listDiscounts(shop: Shop, query: DiscountQuery): Promise<Page<Discount>> {
  return listRules(shop, kind, query, query.q ? sql`instr(code_key, ${codeKey(query.q)})` : undefined)
}

export function getDiscount(shop: Shop, id: string): Promise<Discount> {
  return getRule(shop, kind, id)
}

export async function createDiscount(shop: Shop, input: DiscountInput): Promise<Discount> {
  const blank: Row = {
    id: newId('disc'),
    code: '',
    codeKey: '',
    type: input.type,
    millionths: null,
    amount: null,
    active: true,
    minSubtotal: null,
    startsAt: null,
    endsAt: null,
    uses: 0,
    maxUses: null,
    maxUsesPerCustomer: null,
    productIds: [],
    categoryIds: [],
    createdAt: shop.now(),
  }
  return createRule(shop, kind, changed(blank, input))
}

export function updateDiscount(shop: Shop, id: string, patch: Partial<DiscountInput>): Promise<Discount> {
  return changeRule(shop, kind, id, (row) => changed(row, patch))
}

/** Orders keep the code and what it took off. */
export async function deleteDiscount(shop: Shop, id: string): Promise<void> {
  await changeRule(shop, kind, id, () => undefined)
}
