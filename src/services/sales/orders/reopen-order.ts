import { sql } from 'drizzle-orm'
import { guard, listOf } from '../../../db/statement'
import { refused, type ShopError } from '../../../domain/core/errors'
import { isCustomLine } from '../../../domain/sales/counter-sale'
import { progressOf } from '../../../domain/sales/order-progress'
import { transition } from '../../../domain/sales/order-states'
import { moveStock } from '../../catalog/stock/move-stock'
import type { Shop } from '../../core/shop'
import { takeDiscountUse } from '../rules/discount-uses'
import { type OrderStep, orderStep, timelineEntry, unitsMoved } from './order-writes'
import type { StoredOrder } from './stored-order'

function stockIsGone(): ShopError {
  return refused('out_of_stock', 'This order was canceled unpaid, and its stock has since gone.')
}

function discountIsGone(): ShopError {
  return refused(
    'discount_unavailable',
    'This order was canceled unpaid, and its discount code has since been used up.',
  )
}

/** Takes back what a lapsed order gave up. The write raises `out_of_stock` or `discount_unavailable` if it is gone. */
export function planReopening(shop: Shop, lapsed: StoredOrder): OrderStep {
  const order: StoredOrder = {
    ...lapsed,
    status: transition(lapsed.status, 'reopen'),
    cancelReason: null,
    usesDiscount: lapsed.discountId !== null,
  }
  const variantIds = [...new Set(order.lines.filter((line) => !isCustomLine(line)).map(({ variantId }) => variantId))]
  const movements = order.lines.map((line) => unitsMoved('order', line, progressOf(order, line).toShip))
  return orderStep(shop, {
    order,
    statements: [
      guard(sql`SELECT count(*) = ${variantIds.length} FROM variants WHERE id IN ${listOf(variantIds)}`, stockIsGone),
      ...moveStock(shop, movements, stockIsGone),
      ...(lapsed.usesDiscount ? [] : takeDiscountUse(order, discountIsGone)),
    ],
    audit: [timelineEntry(order, 'reopened')],
  })
}
