// They are rows of the same table as codes, and are kept apart so that whatever `/discounts` answers has a code.
import { sql } from 'drizzle-orm'
import type { Page, Paging } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { blankDiscount, changedDiscount, type DiscountRow, discountKind } from './discounts'
import { changeRule, createRule, getRule, listRules, type RuleKind } from './rule-store'
import type { AutomaticDiscount, AutomaticDiscountInput } from './schemas'

function present(row: DiscountRow): AutomaticDiscount {
  const { code, uses: _, maxUses: __, maxUsesPerCustomer: ___, ...terms } = discountKind.present(row)
  return { ...terms, name: code }
}

const kind: RuleKind<DiscountRow, AutomaticDiscount> = {
  ...discountKind,
  label: 'The automatic discount',
  subject: 'automatic_discount',
  only: sql`automatic`,
  present,
}

/** The id stands in for the code's key. It has small letters, which the key of nothing that a buyer types has. */
function changed(row: DiscountRow, { name, ...terms }: Partial<AutomaticDiscountInput>): DiscountRow {
  return { ...changedDiscount(row, { ...terms, code: name }), codeKey: row.id, automatic: true }
}

export function listAutomaticDiscounts(shop: Shop, paging: Paging): Promise<Page<AutomaticDiscount>> {
  return listRules(shop, kind, paging)
}

export function getAutomaticDiscount(shop: Shop, id: string): Promise<AutomaticDiscount> {
  return getRule(shop, kind, id)
}

export async function createAutomaticDiscount(shop: Shop, input: AutomaticDiscountInput): Promise<AutomaticDiscount> {
  return createRule(shop, kind, changed(blankDiscount(shop, input.type), input))
}

export function updateAutomaticDiscount(
  shop: Shop,
  id: string,
  patch: Partial<AutomaticDiscountInput>,
): Promise<AutomaticDiscount> {
  return changeRule(shop, kind, id, (row) => changed(row, patch))
}

/** Orders keep its name and what it took off. */
export async function deleteAutomaticDiscount(shop: Shop, id: string): Promise<void> {
  await changeRule(shop, kind, id, () => undefined)
}
