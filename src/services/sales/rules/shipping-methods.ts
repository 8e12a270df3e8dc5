import { eq, sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { select } from '../../../db/read'
import { shippingMethods } from '../../../db/schema/selling'
import { guard, orm, type Statement } from '../../../db/statement'
import { invalid, refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { limits } from '../../../domain/core/limits'
import { type PickupRule, pickupPointOf } from '../../../domain/sales/pickup'
import { lacksRegion } from '../../../domain/sales/tax'
import { patched } from '../../catalog/products/rows'
import type { Page, Paging } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { auditedTranslations, patchTranslations } from '../../core/translation-fields'
import { changeRule, createRule, getRule, listRules, type RuleKind } from './rule-store'
import type { ShippingMethod, ShippingMethodInput } from './schemas'
import { ratesNear } from './tax-rate-rows'

type Row = typeof shippingMethods.$inferSelect

const present = ({ translations, ...method }: Row): ShippingMethod => ({
  ...method,
  ...(translations && { translations }),
})

function changed(method: Row, { translations, ...patch }: Partial<ShippingMethodInput>): Row {
  return { ...patched<Row>(method, patch), translations: patchTranslations(method.translations, translations) ?? null }
}

function write(method: Row): Statement[] {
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

const kind: RuleKind<Row, ShippingMethod> = {
  table: shippingMethods,
  label: 'The shipping method',
  subject: 'shipping_method',
  present,
  audited: ({ translations, ...method }, earlier) => ({
    ...method,
    ...auditedTranslations(translations, earlier?.translations),
  }),
  write,
}

/** Without an address the buyer would not know where to go, and without a region a pickup would escape its state's tax. */
async function requirePickupPlace(shop: Shop, method: PickupRule): Promise<void> {
  const point = pickupPointOf(method, await shop.settings())
  if (!point) return
  if (!point.address.trim()) {
    throw invalid('pickupAddress', 'Enter where buyers pick up. Your shop has no address in Settings to use instead.')
  }
  if (lacksRegion(await shop.db.read(ratesNear(point.place)), point.place)) {
    throw invalid('pickupRegion', 'Your tax depends on the region. Enter the state or province of the pickup.')
  }
}

export function listShippingMethods(shop: Shop, paging: Paging): Promise<Page<ShippingMethod>> {
  return listRules(shop, kind, paging)
}

export function listPickupMethods(shop: Shop): Promise<ShippingMethod[]> {
  return shop.db.read(
    select(orm.select().from(shippingMethods).where(eq(shippingMethods.pickup, true))).map((rows) => rows.map(present)),
  )
}

export function getShippingMethod(shop: Shop, id: string): Promise<ShippingMethod> {
  return getRule(shop, kind, id)
}

export async function createShippingMethod(shop: Shop, input: ShippingMethodInput): Promise<ShippingMethod> {
  const blank: Row = {
    id: newId('ship'),
    name: '',
    countries: [],
    postalCodes: [],
    price: 0,
    pricePerKg: 0,
    freeAbove: null,
    minWeightGrams: null,
    maxWeightGrams: null,
    pickup: false,
    pickupAddress: null,
    pickupInstructions: null,
    pickupRegion: null,
    taxClass: 'standard',
    taxFollowsGoods: false,
    translations: null,
  }
  const method = changed(blank, input)
  await requirePickupPlace(shop, method)
  return createRule(shop, kind, method)
}

export async function updateShippingMethod(
  shop: Shop,
  id: string,
  patch: Partial<ShippingMethodInput>,
): Promise<ShippingMethod> {
  if (patch.pickup || patch.pickupAddress !== undefined || patch.pickupRegion !== undefined) {
    await requirePickupPlace(shop, patched<PickupRule>(await getShippingMethod(shop, id), patch))
  }
  return changeRule(shop, kind, id, (method) => changed(method, patch))
}

export async function deleteShippingMethod(shop: Shop, id: string): Promise<void> {
  await changeRule(shop, kind, id, () => undefined)
}
