import { z } from 'zod'
import { providerName } from '../../domain/sales/payment-methods'
import { group } from '../../http/context'
import { readChosenLines, readLines, requireChoice } from '../../http/read-lines'
import { cancelOrder } from '../../services/sales/orders/cancel-order'
import { fulfillOrder } from '../../services/sales/orders/fulfill-order'
import { markReadyForPickup } from '../../services/sales/orders/ready-for-pickup'
import { recordPayment } from '../../services/sales/orders/record-payment'
import { previewRefund, refundOrder, refundRequest } from '../../services/sales/orders/refund-order'
import { cancelInput, fulfillmentInput, paymentInput } from '../../services/sales/orders/schemas'
import { ReadyStep } from '../../views/admin/orders/pickup-step'
import { RefundStep } from '../../views/admin/orders/refund-step'
import { RefundReview } from '../../views/admin/orders/review'
import { CancelStep, FulfillStep, PaymentStep } from '../../views/admin/orders/steps'
import { step } from './order-step'
import { returnSteps } from './return-steps'

const payment = step({
  title: 'Record payment',
  scope: 'orders:write',
  Form: PaymentStep,
  schema: paymentInput,
  read: (form, settings) => ({ amount: form.money('amount', settings), note: form.text('note') }),
  act: recordPayment,
  message: ({ amount }, money) => `A payment of ${money(amount)} was recorded.`,
})

const fulfill = step({
  title: 'Fulfill items',
  scope: 'orders:fulfill',
  Form: FulfillStep,
  schema: fulfillmentInput,
  read: (form) => {
    return {
      lines: readChosenLines(form),
      carrier: form.raw('carrier'),
      trackingNumber: form.raw('trackingNumber'),
      trackingUrl: form.raw('trackingUrl'),
    }
  },
  act: fulfillOrder,
  message: () => 'The items were fulfilled.',
})

const ready = step({
  title: 'Ready for pickup',
  scope: 'orders:fulfill',
  Form: ReadyStep,
  schema: z.object({}),
  read: () => ({}),
  act: markReadyForPickup,
  message: () => 'The order is ready for pickup.',
})

const refund = step({
  title: 'Refund',
  scope: 'orders:write',
  Form: RefundStep,
  schema: refundRequest,
  read: (form, settings) => {
    const common = {
      note: form.text('note'),
      manual: form.checked('manual'),
      expectedAmount: form.integer('expectedAmount'),
    }
    if (form.data.has('amount')) return { amount: form.money('amount', settings), ...common }
    const [lines, shipping] = [readLines(form), form.checked('shipping')]
    requireChoice(form, lines.length > 0 || shipping)
    return {
      lines: lines.length > 0 ? lines : undefined,
      shipping,
      shipped: form.checked('shipped'),
      restock: form.checked('restock'),
      ...common,
    }
  },
  review: { preview: previewRefund, Review: RefundReview },
  act: refundOrder,
  message: ({ amount, method, status, warning, parts }, money) => {
    if (parts) {
      const ways = parts.map(
        (part) =>
          `${money(part.amount)} ${part.paymentId ? `is on its way to ${providerName(part.method)}` : 'is for you to send back'}`,
      )
      return `The refund of ${money(amount)} was split: ${ways.join(', and ')}.`
    }
    return status === 'succeeded'
      ? `${money(amount)} was refunded.${warning ? ` ${warning}` : ''}`
      : `The refund of ${money(amount)} is on its way to ${providerName(method)}. This page will show the outcome.`
  },
})

const cancel = step({
  title: 'Cancel order',
  scope: 'orders:write',
  Form: CancelStep,
  schema: cancelInput,
  read: (form) => ({ restock: form.checked('restock'), note: form.text('note') }),
  act: cancelOrder,
  message: () => 'The order was canceled.',
})

export const orderSteps = group()
  .route('/:id/payment', payment)
  .route('/:id/fulfill', fulfill)
  .route('/:id/ready', ready)
  .route('/:id/refund', refund)
  .route('/:id/cancel', cancel)
  .route('/:id/returns', returnSteps)
