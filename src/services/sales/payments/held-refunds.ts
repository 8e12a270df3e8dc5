import { found, refused } from '../../../domain/core/errors'
import { isHeld } from '../../../domain/sales/payment-problems'
import type { Shop } from '../../core/shop'
import { changeOrder } from '../orders/order-writes'
import { presentRefund } from '../orders/present-order'
import type { Refund } from '../orders/schemas'
import { planRefundChange, type RefundChange } from './change-refund'

function decide(shop: Shop, orderId: string, refundId: string, change: RefundChange): Promise<Refund> {
  return changeOrder(shop, orderId, (order) => {
    const refund = found(
      order.refunds.find(({ id }) => id === refundId),
      'The refund',
    )
    if (!isHeld(refund)) throw refused('refund_not_held', 'This refund is not on hold.')
    const { event: _, ...fields } = change
    return { ...planRefundChange(shop, order, refund, change), result: presentRefund({ ...refund, ...fields }) }
  })
}

/** The buyer is owed this refund as well as the other. Yet another one would hold it again. */
export function sendHeldRefund(shop: Shop, orderId: string, refundId: string): Promise<Refund> {
  return decide(shop, orderId, refundId, { obstacle: null, event: 'released' })
}

/** The other refund took this one's place. Stock that it moved stays moved. */
export function dropHeldRefund(shop: Shop, orderId: string, refundId: string): Promise<Refund> {
  return decide(shop, orderId, refundId, { status: 'failed', obstacle: 'dropped', event: 'dropped' })
}
