import { sql } from 'drizzle-orm'
import { all, type Read, selectRaw } from '../../db/read'
import type { PaymentChoice } from '../../domain/sales/payment-methods'
import { chosenSettings, hasChosenRegion } from '../core/settings/chosen-settings'
import { DEFAULT_SETTINGS } from '../core/settings/read-settings'
import type { Settings } from '../core/settings/schemas'
import type { Shop } from '../core/shop'
import { starterShipping } from '../sales/rules/starter-shipping'

export type SetupProgress = Record<'details' | 'products' | 'logo' | 'payment' | 'shipping' | 'tax' | 'pages', boolean>

type Found = Record<'products' | 'logo' | 'shipping' | 'tax' | 'pages' | 'isTrading', 0 | 1>

/** There is a way to pay, and each that is offered brings real money. */
function canBePaid(offered: PaymentChoice[]): boolean {
  return offered.length > 0 && offered.every(({ takesRealMoney }) => takesRealMoney)
}

/** The demo's products and page are not the merchant's, and a draft is not in the shop. */
function findSteps({ country }: Settings): Read<Found | undefined> {
  return selectRaw<Found>(sql`SELECT
      EXISTS (SELECT 1 FROM listings CROSS JOIN products ON products.key = listings.product_key
        WHERE listings.facet = '*' AND listings.status = 'active' AND NOT EXISTS (
          SELECT 1 FROM product_images WHERE product_id = products.id AND url LIKE '/assets/demo/%')) AS products,
      EXISTS (SELECT 1 FROM pages WHERE published AND EXISTS (
        SELECT 1 FROM audit_entries WHERE subject_id = pages.id AND actor_type <> 'system')) AS pages,
      EXISTS (SELECT 1 FROM logo) AS logo,
      EXISTS (SELECT 1 FROM shipping_methods) AS shipping,
      EXISTS (SELECT 1 FROM tax_rates WHERE country = ${country}) AS tax,
      EXISTS (SELECT 1 FROM orders WHERE status = 'completed') AS isTrading`).map(([found]) => found)
}

/** Undefined once there is nothing left to set up, or the shop has completed an order and so is no longer new. */
export function setupProgress(
  _shop: Shop,
  settings: Settings,
  offered: PaymentChoice[],
): Read<SetupProgress | undefined> {
  const reads = { found: findSteps(settings), chosen: chosenSettings, starter: starterShipping(settings) }
  return all(reads).map(({ found, chosen, starter }) => {
    if (!found || found.isTrading) return undefined
    const progress = {
      details: settings.name !== DEFAULT_SETTINGS.name && settings.email !== null && hasChosenRegion(chosen),
      products: Boolean(found.products),
      logo: Boolean(found.logo) || settings.color !== DEFAULT_SETTINGS.color,
      payment: canBePaid(offered),
      shipping: Boolean(found.shipping) && !starter,
      tax: Boolean(found.tax),
      pages: Boolean(found.pages),
    }
    return Object.values(progress).every(Boolean) ? undefined : progress
  })
}
