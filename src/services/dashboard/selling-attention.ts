import { sql } from 'drizzle-orm'
import { all, type Read, selectValue } from '../../db/read'
import type { AttentionItem } from '../../domain/core/attention'
import type { PaymentChoice } from '../../domain/sales/payment-methods'
import type { Settings } from '../core/settings/schemas'
import type { Shop } from '../core/shop'
import { describeStarterShipping, starterShipping } from '../sales/rules/starter-shipping'
import { regionAttention } from '../sales/rules/unreal-regions'

export const FREE_SHIPPING = 'shipping_undercut'

export function sellingAttention(shop: Shop, settings: Settings, offered: PaymentChoice[]): Read<AttentionItem[]> {
  // A shop with no products yet is taken to need shipping.
  const lacksShipping = selectValue(sql`SELECT CASE WHEN EXISTS (SELECT 1 FROM shipping_methods) THEN 0
    ELSE EXISTS (SELECT 1 FROM variants WHERE requires_shipping) OR NOT EXISTS (SELECT 1 FROM variants) END`)
  return all({ lacksShipping, starter: starterShipping(settings), regions: regionAttention(shop) }).map(
    ({ lacksShipping, starter, regions }) => {
      const items: AttentionItem[] = []
      const url = shop.paths.admin('shipping-methods')
      if (offered.length === 0) {
        const message =
          'No one can order, because there is no way to pay. Connect a payment provider, or switch manual payment on.'
        items.push({ code: 'no_payment_method', message, url: shop.paths.admin('payments') })
      }
      if (lacksShipping && !shop.project.has('shippingRates')) {
        const message = 'No one can order what needs shipping until you add a shipping method.'
        items.push({ code: 'no_shipping_method', message, url })
      }
      if (starter && starter.effect !== 'alone') {
        items.push({ code: FREE_SHIPPING, message: describeStarterShipping(starter), url })
      }
      return [...items, ...regions]
    },
  )
}
