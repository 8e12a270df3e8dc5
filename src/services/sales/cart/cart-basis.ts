// Everything that a cart's price depends on, in one batch, before it is known what the cart holds.

import { getTableColumns, type SQL, sql } from 'drizzle-orm'
import { all, constant, type Loaded, type Read, selectRaw, selectTemplate, selectValue } from '../../../db/read'
import { carts, discounts, shippingMethods, taxRates } from '../../../db/schema/selling'
import { orm, type Params, param, template } from '../../../db/statement'
import { namesIn } from '../../../domain/catalog/translated'
import { toLanguageTag, translationIn } from '../../../domain/core/translations'
import { codeKey } from '../../../domain/sales/discounts'
import { keysOfPlace } from '../../../domain/sales/tax'
import { DEFAULT_SETTINGS, versionedSettings } from '../../core/settings/read-settings'
import { usesByBuyer } from '../rules/discount-uses'
import { isWideRate } from '../rules/tax-rate-rows'
import type { CartInput, CartKey, Shopper } from './schemas'

export type StoredCart = typeof carts.$inferSelect

export type Offer = {
  variantId: string
  productId: string
  productVersion: number
  productName: string
  slug: string
  isForSale: 0 | 1
  sku: string | null
  /** JSON. */
  options: string
  unitPrice: number
  compareAtPrice: number | null
  lowestPrice?: number | null
  /** JSON. */
  measure?: string | null
  taxClass: string
  requiresShipping: 0 | 1
  /** Zero for what is not shipped. */
  weightGrams: number
  available: number | null
  imageUrl: string | null
  /** JSON, and read only where a discount may need it. */
  categoryIds: string
  /** Staff have typed the price, which is therefore neither converted nor adjusted. */
  isPriceFinal?: boolean
}

/** What the cart's own unpaid order holds. A new checkout replaces that order, so all of it is the buyer's to use. */
export type OwnHold = { orderId: string; token: string; discountId: string | null; units: Record<string, number> }

/** Expects the product as `p`. */
export const IS_FOR_SALE = sql.raw(`(p.status IN ('active', 'unlisted') AND NOT p.discontinued)`)

const CART_ID = sql`coalesce(${param('id')},
  (SELECT id FROM carts WHERE customer_id = ${param('customerId')} AND order_id IS NULL))`

const AUTOMATIC_IDS = sql.raw('SELECT id FROM discounts WHERE automatic AND active = 1')

const ofCart = (expression: string): SQL => sql`(SELECT ${sql.raw(expression)} FROM carts WHERE id = ${CART_ID})`

const cartRows = selectTemplate(() => {
  const hold = sql`(SELECT json_object('orderId', o.id, 'token', o.token, 'discountId', iif(o.uses_discount, o.discount_id, NULL),
      'units', (SELECT json_group_object(variant_id, quantity) FROM order_lines WHERE order_id = o.id))
    FROM orders o WHERE o.id = carts.unpaid_order_id AND o.hold_expires_at IS NOT NULL)`
  return orm
    .select({ cart: carts, hold: hold.mapWith((json: string): OwnHold | null => JSON.parse(json)) })
    .from(carts)
    .where(sql`id = ${CART_ID}`)
})

const offerRows = template<Params>(
  () => sql`SELECT v.id AS variantId, p.id AS productId, p.version AS productVersion, p.name AS productName, p.slug,
      ${IS_FOR_SALE} AS isForSale, v.sku, v.options, v.unit_price AS unitPrice, v.tax_class AS taxClass,
      v.compare_at_price AS compareAtPrice, v.lowest_price AS lowestPrice, v.measure,
      v.requires_shipping AS requiresShipping, v.weight_grams * v.requires_shipping AS weightGrams,
      iif(v.track_stock, v.units_in_stock - v.units_in_order, NULL) AS available,
      coalesce((SELECT url FROM product_images WHERE id = v.image_id),
        (SELECT url FROM product_images WHERE product_id = p.id ORDER BY position LIMIT 1)) AS imageUrl,
      iif(coalesce(${param('code')}, ${ofCart('discount_code')}, (${AUTOMATIC_IDS})) IS NULL, '[]', (
        SELECT json_group_array(ancestor.value) FROM product_categories pc
        JOIN categories c ON c.id = pc.category_id, json_each(c.lineage) ancestor WHERE pc.product_id = p.id
      )) AS categoryIds,
      iif(${param('language')} IS NULL, NULL, (SELECT json_group_object(language, json(fields)) FROM product_translations
        WHERE product_key = p.key)) AS translations
    FROM variants v CROSS JOIN products p ON p.id = v.product_id
    WHERE v.id IN (SELECT value FROM json_each(${param('variantIds')})
      UNION ALL SELECT value ->> 'variantId' FROM json_each(${ofCart('lines')}))`,
)

const SHOP_COUNTRY = sql`coalesce((SELECT document ->> 'country' FROM settings), ${DEFAULT_SETTINGS.country})`

/** As `keysOfPlace` would give them for the shop's own postal code and city, at which pickups are taxed. */
const SHOP_KEYS = sql`SELECT ${SHOP_COUNTRY} || ' ' || substr(code, 1, value) FROM
  (SELECT upper(replace(replace(document ->> 'postalCode', ' ', ''), '-', '')) AS code FROM settings)
  CROSS JOIN json_each('[1,2,3,4,5,6,7,8,9,10,11,12]') WHERE code IS NOT NULL
  UNION ALL SELECT ${SHOP_COUNTRY} || ' @' || (document ->> 'cityKey') FROM settings WHERE document ->> 'cityKey' IS NOT NULL`

/** The rates for whole regions, and those for postal codes and cities that may match. */
const taxRateRows = selectTemplate(() => {
  const countries = sql`(${param('country')}, ${ofCart(`shipping_address ->> 'country'`)}, ${param('shopperCountry')},
    ${param('billingCountry')}, ${ofCart(`billing_address ->> 'country'`)}, ${SHOP_COUNTRY})`
  const keys = sql`SELECT value FROM json_each(${param('placeKeys')})
    UNION ALL SELECT value FROM json_each(${ofCart('place_keys')}) UNION ALL ${SHOP_KEYS}`
  // A cart from release 0.1.0 has no keys until it is next changed, and so needs all of its country's rates.
  const unkeyed = ofCart(`iif(place_keys IS NULL, shipping_address ->> 'country', NULL)`)
  return orm
    .select()
    .from(taxRates)
    .where(sql`rowid IN (SELECT rowid FROM tax_rates WHERE ${isWideRate(countries)}
      UNION ALL SELECT rowid FROM tax_rates WHERE country = ${unkeyed}
      UNION ALL SELECT r.rowid FROM (${keys}) wanted CROSS JOIN tax_rate_keys k ON k."key" = wanted.value
        CROSS JOIN tax_rates r ON r.id = k.rate_id)`)
})

const exemptCustomer = template<{ customerId: string }>(
  () => sql`SELECT tax_exempt FROM customers WHERE id = ${param('customerId')}`,
)

export function placeKeysOf({
  shippingAddress,
  billingAddress,
}: Pick<CartInput, 'shippingAddress' | 'billingAddress'>): string[] {
  return [...new Set([shippingAddress, billingAddress].flatMap((address) => (address ? keysOfPlace(address) : [])))]
}

const shippingMethodRows = selectTemplate(() => orm.select().from(shippingMethods).orderBy(sql`rowid`))

const discountRows = selectTemplate(() => {
  const email = sql`coalesce(${param('email')}, ${ofCart('email')})`
  const uses = usesByBuyer(sql`discounts.id`, email, param('customerId'), ofCart('unpaid_order_id'))
  return orm
    .select({ ...getTableColumns(discounts), usesByBuyer: sql<number>`iif(max_uses_per_customer IS NULL, 0, ${uses})` })
    .from(discounts)
    .where(sql`id IN (${AUTOMATIC_IDS}
      UNION ALL SELECT id FROM discounts WHERE code_key = coalesce(${param('code')}, ${ofCart('discount_code')}))`)
    .orderBy(discounts.id)
})

export type CartBasis = Loaded<typeof versionedSettings> & {
  cart: StoredCart | undefined
  hold: OwnHold | undefined
  offers: Map<string, Offer>
  taxRates: Loaded<ReturnType<typeof taxRateRows>>
  shippingMethods: Loaded<ReturnType<typeof shippingMethodRows>>
  discounts: Loaded<ReturnType<typeof discountRows>>
  /** Of the customer who is signed in, or whom staff have named. An email address alone exempts no one. */
  isTaxExempt: boolean
  shopper: Shopper | undefined
}

function inLanguage(
  { translations, ...offer }: Offer & { translations: string | null },
  language: string | undefined,
): Offer {
  if (!translations || translations === '{}') return offer
  const original = { name: offer.productName, options: JSON.parse(offer.options) }
  const { name, options } = namesIn(original, JSON.parse(translations), language)
  return { ...offer, productName: name, options: JSON.stringify(options) }
}

/** Enough to price the stored cart with `changes` made to it. */
export function cartBasis(key: CartKey, changes: CartInput & { language?: string } = {}): Read<CartBasis> {
  const { customerId, shopper } = key
  const language = toLanguageTag(changes.language || shopper?.language || '')
  const params = {
    language,
    id: key.id,
    customerId,
    variantIds: JSON.stringify(changes.lines?.map(({ variantId }) => variantId) ?? []),
    country: changes.shippingAddress?.country,
    billingCountry: changes.billingAddress?.country,
    code: changes.discountCode && codeKey(changes.discountCode),
    email: changes.email,
    shopperCountry: shopper?.country,
    placeKeys: JSON.stringify(placeKeysOf(changes)),
  }
  return all({
    versioned: versionedSettings,
    own: cartRows(params).map(([row]) =>
      !row?.cart.customerId || row.cart.customerId === key.customerId ? row : undefined,
    ),
    offers: selectRaw<Offer & { translations: string | null }>(offerRows(params)).map(
      (rows) => new Map(rows.map((row) => [row.variantId, inLanguage(row, language)])),
    ),
    taxRates: taxRateRows(params),
    shippingMethods: shippingMethodRows().map((methods) =>
      methods.map((method) => ({ ...method, ...translationIn(method.translations, language) })),
    ),
    discounts: discountRows(params),
    isTaxExempt: customerId ? selectValue(exemptCustomer({ customerId })).map(Boolean) : constant(false),
    shopper: constant(shopper),
  }).map(({ versioned, own, ...rest }) => ({ ...versioned, ...rest, cart: own?.cart, hold: own?.hold ?? undefined }))
}
