import { sql } from 'drizzle-orm'
import { all, selectValue } from '../../../db/read'
import { param } from '../../../db/statement'
import { commit, retryWhenStale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { planCancellation } from './cancel-order'
import { withEffects } from './order-writes'
import { ordersWhere, type StoredOrder } from './stored-order'

// Few enough that checkouts hardly wait for the batch.
const ORDERS_PER_RUN = 50
// One invocation may wait on six connections, and the database needs some of them.
const ASKED_AT_ONCE = 4

const HOLDS = sql`FROM orders WHERE hold_expires_at IS NOT NULL`
const lapsedOrders = ordersWhere(
  sql`number IN (SELECT number ${HOLDS} AND hold_expires_at <= ${param('now')}
    AND (card_sessions <> '[]') = ${param('byCard')} ORDER BY hold_expires_at LIMIT ${ORDERS_PER_RUN})`,
)

async function cancelAll(shop: Shop, lapsed: StoredOrder[]): Promise<void> {
  if (lapsed.length === 0) return
  const settings = await shop.settings()
  const steps = lapsed.map((order) => {
    const step = planCancellation(shop, order, 'expired')
    return withEffects(shop, order, step, settings)
  })
  await commit(shop, {
    statements: steps.flatMap(({ statements }) => statements),
    audit: steps.flatMap(({ audit }) => audit),
    result: null,
  })
}

/** Stops when the provider fails to answer, so that its timeouts do not keep the alarm's other jobs waiting. */
async function endCardHolds(shop: Shop, lapsed: StoredOrder[]): Promise<void> {
  const { endCardHold } = await import('../payments/end-card-hold')
  for (let start = 0; start < lapsed.length; start += ASKED_AT_ONCE) {
    const answered = await Promise.all(
      lapsed.slice(start, start + ASKED_AT_ONCE).map((order) => endCardHold(shop, order)),
    )
    if (!answered.includes(true)) return
  }
}

/** Cancels unpaid orders whose time is up, and so frees their stock. Those that may have been paid by card come last. */
export function expireHolds(shop: Shop): Promise<number | undefined> {
  return retryWhenStale(async () => {
    const now = shop.now()
    const { unpaid, inDoubt, nextAt } = await shop.db.read(
      all({
        unpaid: lapsedOrders({ now, byCard: false }),
        inDoubt: lapsedOrders({ now, byCard: true }),
        nextAt: selectValue<number>(sql`SELECT min(hold_expires_at) ${HOLDS} AND hold_expires_at > ${now}`),
      }),
    )
    await cancelAll(shop, unpaid)
    if (inDoubt.length > 0) await endCardHolds(shop, inDoubt)
    return unpaid.length === ORDERS_PER_RUN || inDoubt.length > 0 ? now : nextAt
  })
}
