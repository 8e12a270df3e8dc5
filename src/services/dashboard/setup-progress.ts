import { sql } from 'drizzle-orm'
import { all, type Read, selectRaw } from '../../db/read'
import type { PaymentChoice } from '../../domain/sales/payment-methods'
import { chosenSettings, hasChosenRegion } from '../core/settings/chosen-settings'
import { DEFAULT_SETTINGS } from '../core/settings/read-settings'
import type { Settings } from '../core/settings/schemas'
import { starterShipping } from '../sales/rules/starter-shipping'

export type SetupStep = 'details' | 'products' | 'logo' | 'payment' | 'shipping' | 'tax' | 'pages'

export type SetupProgress = {
  done: Record<SetupStep, boolean>
  /** The ways to pay that are offered, but bring no real money yet. */
  unreadyPayments: string[]
}

type Found = Record<'products' | 'logo' | 'shipping' | 'tax' | 'isTrading', 0 | 1>

/** The demo's page is not the merchant's, and neither a draft nor a page without text tells a buyer anything. */
function hasWrittenPage(): Read<boolean> {
  return selectRaw<{ start: string }>(sql`SELECT substr(body, 1, 2000) AS start FROM pages
    WHERE published AND body <> ''
      AND EXISTS (SELECT 1 FROM audit_entries WHERE subject_id = pages.id AND actor_type <> 'system')
    LIMIT 20`).map((pages) => pages.some(({ start }) => start.replace(/<[^<>]*>|&nbsp;/g, '').trim() !== ''))
}

/** The demo's products are not the merchant's, and a draft is not in the shop. */
function findSteps({ country }: Settings): Read<Found | undefined> {
  return selectRaw<Found>(sql`SELECT
      EXISTS (SELECT 1 FROM listings CROSS JOIN products ON products.key = listings.product_key
        WHERE listings.facet = '*' AND listings.status = 'active' AND NOT EXISTS (
          SELECT 1 FROM product_images WHERE product_id = products.id AND url LIKE '/assets/demo/%')) AS products,
      EXISTS (SELECT 1 FROM logo) AS logo,
      EXISTS (SELECT 1 FROM shipping_methods) AS shipping,
      EXISTS (SELECT 1 FROM tax_rates WHERE country = ${country}) AS tax,
      EXISTS (SELECT 1 FROM orders WHERE status = 'completed' AND number > 0) AS isTrading`).map(([found]) => found)
}

/** Undefined once there is nothing left to set up, or the shop has completed an order and so is no longer new. */
export function setupProgress(settings: Settings, offered: PaymentChoice[]): Read<SetupProgress | undefined> {
  const reads = {
    found: findSteps(settings),
    pages: hasWrittenPage(),
    chosen: chosenSettings,
    starter: starterShipping(settings),
  }
  return all(reads).map(({ found, pages, chosen, starter }) => {
    if (!found || found.isTrading) return undefined
    const unreadyPayments = offered.filter(({ takesRealMoney }) => !takesRealMoney).map(({ id }) => id)
    const done = {
      details: settings.name !== DEFAULT_SETTINGS.name && settings.email !== null && hasChosenRegion(chosen),
      products: Boolean(found.products),
      logo: Boolean(found.logo) || settings.color !== DEFAULT_SETTINGS.color,
      payment: offered.length > 0 && unreadyPayments.length === 0,
      shipping: Boolean(found.shipping) && !starter,
      tax: Boolean(found.tax),
      pages,
    }
    return Object.values(done).every(Boolean) ? undefined : { done, unreadyPayments }
  })
}
