// `maxUnpaidUnits`: an unpaid order holds its stock, so one stranger must not be able to order all of it.
import { sql } from 'drizzle-orm'
import { assertion, orRefuse, param, type Statement, template } from '../../../db/statement'
import { hasKey } from '../../../domain/core/access'
import { sha256 } from '../../../domain/core/digest'
import { refused } from '../../../domain/core/errors'
import type { Settings } from '../../core/settings/schemas'
import type { Shop } from '../../core/shop'
import type { StoredOrder } from './stored-order'

function limitFor(shop: Shop, { maxUnpaidUnits }: Settings): number | null {
  return hasKey(shop.actor) ? null : maxUnpaidUnits
}

/** Salted, because there are few enough addresses to try them all. Null where no limit needs it. */
export async function clientKeyOf(shop: Shop, settings: Settings, client: string): Promise<string | null> {
  if (limitFor(shop, settings) === null || client === 'unknown') return null
  return (await sha256(`${shop.config.cookieSecrets[0]} ${client}`)).slice(0, 32)
}

type Buyer = Pick<StoredOrder, 'email' | 'customerId' | 'clientKey'>

// The plus sign keeps the index of all holds from being chosen over the buyer's own.
const isWithinLimit = template<Buyer & { most: number }>(() =>
  assertion(sql`SELECT coalesce(sum(l.quantity), 0) <= ${param('most')} FROM orders o CROSS JOIN order_lines l ON l.order_id = o.id
    WHERE (o.email = ${param('email')} OR o.customer_id = ${param('customerId')} OR o.client_key = ${param('clientKey')})
      AND +o.hold_expires_at IS NOT NULL`),
)

/** Goes after the order's lines, so that simultaneous orders are counted too. */
export function withinUnpaidLimit(shop: Shop, settings: Settings, order: StoredOrder): Statement[] {
  const most = limitFor(shop, settings)
  if (most === null || order.holdExpiresAt === null) return []
  const { email, customerId, clientKey } = order
  const message =
    `One buyer can have at most ${most} items in unpaid orders. ` +
    'Order fewer, pay or cancel an earlier order, or contact us for a larger one.'
  return [
    orRefuse(isWithinLimit({ email, customerId, clientKey, most }), () =>
      refused('unpaid_limit', message, { maxUnpaidUnits: most }),
    ),
  ]
}
