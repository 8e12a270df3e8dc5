import { sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { shippingMethods } from '../../../db/schema/selling'
import { guard, type Statement } from '../../../db/statement'
import { invalid, refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { limits } from '../../../domain/core/limits'
import { patched } from '../../catalog/products/rows'
import type { Page, Paging } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { changeRule, createRule, getRule, listRules, type RuleKind } from './rule-store'
import type { ShippingMethod, ShippingMethodInput } from './schemas'

function write(method: ShippingMethod): Statement[] {
  if ((method.minWeightGrams ?? 0) > (method.maxWeightGrams ?? Number.POSITIVE_INFINITY)) {
    throw invalid('maxWeightGrams', 'Cannot be less than the lowest weight.')
  }
  return [
    ...insertRows(shippingMethods, [method], { upsertOn: 'id' }),
    guard(sql`SELECT count(*) <= ${limits.shippingMethods} FROM shipping_methods`, () =>
      refused('too_many_shipping_methods', `A shop can have at most ${limits.shippingMethods} shipping methods.`),
    ),
  ]
}

const kind: RuleKind<ShippingMethod, ShippingMethod> = {
  table: shippingMethods,
  label: 'The shipping method',
  subject: 'shipping_method',
  present: (method) => method,
  write,
}

export function listShippingMethods(shop: Shop, paging: Paging): Promise<Page<ShippingMethod>> {
  return listRules(shop, kind, paging)
}

export function getShippingMethod(shop: Shop, id: string): Promise<ShippingMethod> {
  return getRule(shop, kind, id)
}

export async function createShippingMethod(shop: Shop, input: ShippingMethodInput): Promise<ShippingMethod> {
  const blank: ShippingMethod = {
    id: newId('ship'),
    name: '',
    countries: [],
    price: 0,
    pricePerKg: 0,
    freeAbove: null,
    minWeightGrams: null,
    maxWeightGrams: null,
    taxClass: 'standard',
  }
  return createRule(shop, kind, patched<ShippingMethod>(blank, input))
}

export function updateShippingMethod(
  shop: Shop,
  id: string,
  patch: Partial<ShippingMethodInput>,
): Promise<ShippingMethod> {
  return changeRule(shop, kind, id, (method) => patched<ShippingMethod>(method, patch))
}

export async function deleteShippingMethod(shop: Shop, id: string): Promise<void> {
  await changeRule(shop, kind, id, () => undefined)
}
