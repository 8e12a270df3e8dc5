import { sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../db/read'
import { DEFAULT_SETTINGS } from '../settings/read-settings'
import type { Settings } from '../settings/schemas'

export type SetupProgress = Record<'details' | 'products' | 'logo' | 'payment' | 'shipping' | 'tax' | 'pages', boolean>

type Found = Record<'products' | 'logo' | 'shipping' | 'tax' | 'pages' | 'isTrading', 0 | 1>

/** Undefined once there is nothing left to set up, or the shop has completed an order and so is no longer new. */
export function setupProgress(settings: Settings, takesCards: boolean): Read<SetupProgress | undefined> {
  return selectRaw<Found>(sql`SELECT EXISTS (SELECT 1 FROM products) AS products, EXISTS (SELECT 1 FROM logo) AS logo,
      EXISTS (SELECT 1 FROM shipping_methods WHERE id <> 'ship_0')
        OR EXISTS (SELECT 1 FROM audit_entries WHERE subject_id = 'ship_0') AS shipping,
      EXISTS (SELECT 1 FROM tax_rates) AS tax, EXISTS (SELECT 1 FROM pages) AS pages,
      EXISTS (SELECT 1 FROM orders WHERE status = 'completed') AS isTrading`).map(([found]) => {
    if (!found || found.isTrading) return undefined
    const progress = {
      details: settings.name !== DEFAULT_SETTINGS.name && settings.email !== null,
      products: Boolean(found.products),
      logo: Boolean(found.logo) || settings.color !== DEFAULT_SETTINGS.color,
      payment: takesCards || settings.paymentInstructions !== '',
      shipping: Boolean(found.shipping),
      tax: Boolean(found.tax),
      pages: Boolean(found.pages),
    }
    return Object.values(progress).every(Boolean) ? undefined : progress
  })
}
