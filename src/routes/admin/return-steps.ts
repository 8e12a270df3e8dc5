import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import type { FormReader } from '../../http/form-reader'
import { readChosenLines } from '../../http/read-lines'
import type { Shop } from '../../services/core/shop'
import type { Order } from '../../services/sales/orders/schemas'
import { approveReturn, cancelReturn, declineReturn } from '../../services/sales/returns/answer-return'
import { receiveReturn } from '../../services/sales/returns/receive-return'
import { previewReturnRefund, refundReturn } from '../../services/sales/returns/refund-return'
import { previewExchange, replaceReturn } from '../../services/sales/returns/replace-return'
import { replacementChoices, variantWithSku } from '../../services/sales/returns/replacement-choices'
import { type ReturnKey, returnOf } from '../../services/sales/returns/return-writes'
import {
  approvalInput,
  declineInput,
  receiptInput,
  replacementInput,
  returnInput,
  returnRefundInput,
} from '../../services/sales/returns/schemas'
import { startReturn } from '../../services/sales/returns/start-return'
import { ExchangeReview, ReplaceStep } from '../../views/admin/returns/exchange'
import {
  ApproveStep,
  DeclineStep,
  ReceiveStep,
  ReturnRefundReview,
  ReturnRefundStep,
  StartStep,
} from '../../views/admin/returns/steps'
import { press } from './handlers'
import { step, stepOn } from './order-step'

const keyOf = (c: Context): ReturnKey => ({ id: c.req.param('id') ?? '', returnId: c.req.param('returnId') ?? '' })
const aReturn = { keyOf, load: (c: Context, order: Order) => ({ one: returnOf(order, keyOf(c).returnId) }) }
const scope = 'orders:write'

const start = step({
  title: 'Start a return',
  scope,
  Form: StartStep,
  schema: returnInput,
  read: (form) => ({
    lines: readChosenLines(form),
    reason: form.text('reason'),
    instructions: form.text('instructions'),
  }),
  act: startReturn,
  message: () => 'The return was started.',
})

const approve = stepOn(aReturn, {
  title: 'Approve the return',
  scope,
  Form: ApproveStep,
  schema: approvalInput,
  read: (form) => ({ instructions: form.text('instructions') }),
  act: approveReturn,
  message: () => 'The return was approved.',
})

const decline = stepOn(aReturn, {
  title: 'Decline the return',
  scope,
  Form: DeclineStep,
  schema: declineInput,
  read: (form) => ({ reason: form.text('reason') }),
  act: declineReturn,
  message: () => 'The return was declined.',
})

const receive = stepOn(aReturn, {
  title: 'Receive items',
  scope,
  Form: ReceiveStep,
  schema: receiptInput,
  read: (form) => ({
    lines: readChosenLines(form)?.map((line) => ({ ...line, restock: form.checked(`lines.${line.lineId}.restock`) })),
  }),
  act: receiveReturn,
  message: () => 'The items were received.',
})

const refund = stepOn(aReturn, {
  title: 'Refund the return',
  scope,
  Form: ReturnRefundStep,
  schema: returnRefundInput,
  read: (form) => ({
    shipping: form.checked('shipping'),
    manual: form.checked('manual'),
    expectedAmount: form.integer('expectedAmount'),
  }),
  review: { preview: previewReturnRefund, Review: ReturnRefundReview },
  act: refundReturn,
  message: () => 'The return was completed.',
})

/** A typed SKU wins over the chosen variant. */
async function readReplacements(form: FormReader, shop: Shop): Promise<object[] | undefined> {
  const lines = await Promise.all(
    form.list('lineIds').map(async (lineId) => {
      const field = `lines.${lineId}.sku`
      const sku = form.text(field)
      const variantId = sku ? await variantWithSku(shop, sku, field) : form.text(`lines.${lineId}.variantId`)
      return variantId ? [{ lineId, variantId }] : []
    }),
  )
  return lines.flat().length > 0 ? lines.flat() : undefined
}

const replace = stepOn(
  {
    keyOf,
    load: async (c, order) => {
      const { one } = aReturn.load(c, order)
      const returned = order.lines.filter(({ id }) => one.lines.some(({ lineId }) => lineId === id))
      return {
        one,
        choices: await replacementChoices(
          c.var.shop,
          returned.map(({ productId }) => productId),
        ),
      }
    },
  },
  {
    title: 'Send a replacement',
    scope,
    Form: ReplaceStep,
    schema: replacementInput,
    read: async (form, _, shop) => ({
      lines: await readReplacements(form, shop),
      expectedDifference: form.integer('expectedDifference'),
    }),
    review: { preview: previewExchange, Review: ExchangeReview },
    act: replaceReturn,
    message: () => 'The replacement was added to the order, and is ready to ship.',
  },
)

export const returnSteps = group()
  .route('/new', start)
  .route('/:returnId/approve', approve)
  .route('/:returnId/decline', decline)
  .route('/:returnId/receive', receive)
  .route('/:returnId/refund', refund)
  .route('/:returnId/replace', replace)
  .post('/:returnId/cancel', allow(scope), (c) =>
    press(c, () => cancelReturn(c.var.shop, keyOf(c)), {
      message: 'The return was canceled.',
      from: c.var.shop.paths.admin('orders', keyOf(c).id),
    }),
  )
