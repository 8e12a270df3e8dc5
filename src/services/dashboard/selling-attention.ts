import { sql } from 'drizzle-orm'
import { all, type Read, selectValue } from '../../db/read'
import type { AttentionItem } from '../../domain/core/attention'
import type { PaymentChoice } from '../../domain/sales/payment-methods'
import type { Settings } from '../core/settings/schemas'
import type { Shop } from '../core/shop'
import { describeStarterShipping, starterShipping } from '../sales/rules/starter-shipping'

export const FREE_SHIPPING = 'shipping_undercut'

export function sellingAttention(shop: Shop, settings: Settings, offered: PaymentChoice[]): Read<AttentionItem[]> {
  const ships = selectValue(sql`SELECT 1 FROM shipping_methods LIMIT 1`)
  return all({ ships, starter: starterShipping(settings) }).map(({ ships, starter }) => {
    const items: AttentionItem[] = []
    const url = shop.paths.admin('shipping-methods')
    if (offered.length === 0) {
      const message =
        'No one can order, because there is no way to pay. Connect a payment provider, or switch manual payment on.'
      items.push({ code: 'no_payment_method', message, url: shop.paths.admin('payments') })
    }
    if (!ships && !shop.project.has('shippingRates')) {
      items.push({ code: 'no_shipping_method', message: 'No one can order until you add a shipping method.', url })
    }
    if (starter && starter.effect !== 'alone') {
      items.push({ code: FREE_SHIPPING, message: describeStarterShipping(starter), url })
    }
    return items
  })
}
