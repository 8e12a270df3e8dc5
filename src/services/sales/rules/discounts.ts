import { sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { discounts } from '../../../db/schema/selling'
import { guard, listOf, orRefuse, type Statement } from '../../../db/statement'
import { invalid, taken } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { MILLION, toMillionths, toPercent } from '../../../domain/core/shares'
import { codeKey, type DiscountType } from '../../../domain/sales/discounts'
import { patched } from '../../catalog/products/rows'
import { toTimestamp } from '../../core/fields'
import type { Page } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { changeRule, createRule, getRule, listRules, type RuleKind } from './rule-store'
import type { Discount, DiscountInput, DiscountQuery } from './schemas'

// Every cart is priced with each of them.
const MOST_AUTOMATIC = 25

export type DiscountRow = typeof discounts.$inferSelect

function present({ codeKey: _, automatic: __, millionths, ...row }: DiscountRow): Discount {
  return {
    ...row,
    percent: millionths === null ? null : toPercent(millionths),
    startsAt: toTimestamp(row.startsAt),
    endsAt: toTimestamp(row.endsAt),
    createdAt: toTimestamp(row.createdAt),
  }
}

export function allExist(table: string, field: string, ids: string[] = [], known: string[] = []): Statement {
  const added = listOf(ids.filter((id) => !known.includes(id)))
  const missing = sql`SELECT 1 FROM ${added} wanted WHERE wanted.value NOT IN (SELECT id FROM ${sql.identifier(table)})`
  return guard(sql`NOT EXISTS (${missing})`, () => invalid(field, `Has an id that none of the ${table} has.`))
}

function requireCoherent(row: DiscountRow): void {
  const { type, startsAt, endsAt } = row
  const givesItems = type === 'buy_x_get_y'
  const hasPercent = type === 'percent' || givesItems
  if (hasPercent && !row.millionths) throw invalid('percent', 'Must be more than 0 for a percent discount.')
  if (type === 'fixed' && !row.amount) throw invalid('amount', 'Must be more than 0 for a fixed discount.')
  if (!hasPercent && row.millionths) throw invalid('percent', 'Is only for a percent discount.')
  if (type !== 'fixed' && row.amount) throw invalid('amount', 'Is only for a fixed discount.')
  for (const field of ['buyQuantity', 'getQuantity'] as const) {
    if (givesItems && !row[field]) throw invalid(field, 'Is required for "buy X, get Y".')
    if (!givesItems && row[field]) throw invalid(field, 'Is only for "buy X, get Y".')
  }
  for (const field of ['getProductIds', 'getCategoryIds'] as const) {
    if (!givesItems && row[field].length > 0) throw invalid(field, 'Is only for "buy X, get Y".')
  }
  if (startsAt !== null && endsAt !== null && endsAt <= startsAt) throw invalid('endsAt', 'Must be after the start.')
}

function write(row: DiscountRow, before?: DiscountRow): Statement[] {
  const { id, maxUses } = row
  requireCoherent(row)
  return [
    allExist('products', 'productIds', row.productIds, before?.productIds),
    allExist('categories', 'categoryIds', row.categoryIds, before?.categoryIds),
    allExist('products', 'getProductIds', row.getProductIds, before?.getProductIds),
    allExist('categories', 'getCategoryIds', row.getCategoryIds, before?.getCategoryIds),
    guard(sql`NOT EXISTS (SELECT 1 FROM discounts WHERE id = ${id} AND uses > ${maxUses})`, () =>
      invalid('maxUses', 'The code has already been used more often than that. To stop it, make it inactive.'),
    ),
    ...insertRows(discounts, [row], { upsertOn: 'id', keep: ['uses'] }).map((upsert) =>
      orRefuse(upsert, () => taken('code', 'Another discount has this code.')),
    ),
    guard(sql`(SELECT count(*) FROM discounts WHERE automatic AND active) <= ${MOST_AUTOMATIC}`, () =>
      invalid(
        'active',
        `At most ${MOST_AUTOMATIC} automatic discounts can be switched on. Switch off one that has ended.`,
      ),
    ),
  ]
}

export const discountKind: RuleKind<DiscountRow, Discount> = {
  table: discounts,
  label: 'The discount',
  subject: 'discount',
  only: sql`NOT automatic`,
  present,
  write,
}

/** The fields that depend on the type, as they start out. */
function termsOf(
  type: DiscountType,
): Pick<DiscountRow, 'millionths' | 'amount' | 'buyQuantity' | 'getQuantity' | 'getProductIds' | 'getCategoryIds'> {
  const millionths = type === 'buy_x_get_y' ? MILLION : null
  return { millionths, amount: null, buyQuantity: null, getQuantity: null, getProductIds: [], getCategoryIds: [] }
}

export function changedDiscount(row: DiscountRow, { percent, ...fields }: Partial<DiscountInput>): DiscountRow {
  const { type = row.type } = fields
  return patched<DiscountRow>(type === row.type ? row : { ...row, ...termsOf(type) }, {
    ...fields,
    codeKey: fields.code && codeKey(fields.code),
    millionths: percent === null ? termsOf(type).millionths : percent && toMillionths(percent),
  })
}

export function listDiscounts(shop: Shop, query: DiscountQuery): Promise<Page<Discount>> {
  return listRules(shop, discountKind, query, query.q ? sql`instr(code_key, ${codeKey(query.q)})` : undefined)
}

export function getDiscount(shop: Shop, id: string): Promise<Discount> {
  return getRule(shop, discountKind, id)
}

export function blankDiscount(shop: Shop, type: DiscountType): DiscountRow {
  return {
    id: newId('disc'),
    code: '',
    codeKey: '',
    type,
    ...termsOf(type),
    automatic: false,
    combines: false,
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
}

export async function createDiscount(shop: Shop, input: DiscountInput): Promise<Discount> {
  return createRule(shop, discountKind, changedDiscount(blankDiscount(shop, input.type), input))
}

export function updateDiscount(shop: Shop, id: string, patch: Partial<DiscountInput>): Promise<Discount> {
  return changeRule(shop, discountKind, id, (row) => changedDiscount(row, patch))
}

/** Orders keep the code and what it took off. */
export async function deleteDiscount(shop: Shop, id: string): Promise<void> {
  await changeRule(shop, discountKind, id, () => undefined)
}
