import { sql } from 'drizzle-orm'
import { all, selectValue } from '../../db/read'
import { param } from '../../db/statement'
import { commit, retryWhenStale } from '../commit'
import type { Shop } from '../shop'
import { planCancellation } from './cancel-order'
import { changeMessages } from './order-messages'
import { ordersWhere } from './stored-order'

// Few enough that checkouts hardly wait for the batch.
const ORDERS_PER_RUN = 50

const HOLDS = sql`FROM orders WHERE hold_expires_at IS NOT NULL`
const lapsedOrders = ordersWhere(
  sql`number IN (SELECT number ${HOLDS} AND hold_expires_at <= ${param('now')} ORDER BY hold_expires_at LIMIT ${ORDERS_PER_RUN})`,
)

/** Cancels unpaid orders whose time is up, and so frees their stock. */
export function expireHolds(shop: Shop): Promise<number | undefined> {
  return retryWhenStale(async () => {
    const now = shop.now()
    const { lapsed, nextAt } = await shop.db.read(
      all({
        lapsed: lapsedOrders({ now }),
        nextAt: selectValue<number>(sql`SELECT min(hold_expires_at) ${HOLDS} AND hold_expires_at > ${now}`),
      }),
    )
    if (lapsed.length === 0) return nextAt
    const settings = await shop.settings()
    const steps = lapsed.map((order) => {
      const step = planCancellation(shop, order, 'expired')
      return { ...step, statements: [...step.statements, ...changeMessages(shop, order, step.order, settings)] }
    })
    await commit(shop, {
      statements: steps.flatMap(({ statements }) => statements),
      audit: steps.flatMap(({ audit }) => audit),
      result: null,
    })
    return lapsed.length === ORDERS_PER_RUN ? now : nextAt
  })
}
