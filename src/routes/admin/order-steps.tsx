import type { Hono } from 'hono'
import type { FC } from 'hono/jsx'
import type { z } from 'zod'
import type { Scope } from '../../domain/core/access'
import { refused } from '../../domain/core/errors'
import { formatMoney } from '../../domain/core/money'
import { providerName } from '../../domain/sales/payment-methods'
import { allow } from '../../http/access'
import { type AppEnv, type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import type { FormReader } from '../../http/form-reader'
import { submit } from '../../http/forms'
import type { Settings } from '../../services/core/settings/schemas'
import type { Shop } from '../../services/core/shop'
import { cancelOrder } from '../../services/sales/orders/cancel-order'
import { fulfillOrder } from '../../services/sales/orders/fulfill-order'
import { getOrder } from '../../services/sales/orders/get-order'
import { recordPayment } from '../../services/sales/orders/record-payment'
import { refundOrder } from '../../services/sales/orders/refund-order'
import { cancelInput, fulfillmentInput, paymentInput, refundInput } from '../../services/sales/orders/schemas'
import {
  CancelStep,
  FulfillStep,
  PaymentStep,
  RefundStep,
  StepFrame,
  type StepProps,
} from '../../views/admin/orders/steps'
import type { FormState } from '../../views/components/form-state'

type Step<Schema extends z.ZodType, Result> = {
  title: string
  scope: Scope
  Form: FC<StepProps>
  schema: Schema
  read(form: FormReader, settings: Settings): unknown
  act(shop: Shop, id: string, input: z.output<Schema>): Promise<Result>
  message(result: Result, money: (amount: number) => string): string
}

function step<Schema extends z.ZodType, Result>({
  title,
  scope,
  Form,
  schema,
  read,
  act,
  message,
}: Step<Schema, Result>): Hono<AppEnv> {
  const idOf = (c: Context): string => c.req.param('id') ?? ''
  const show = async (c: Context, form?: FormState): Promise<Response> => {
    const order = await getOrder(c.var.shop, idOf(c))
    const page = (
      <StepFrame title={title} order={order}>
        <Form order={order} form={form} />
      </StepFrame>
    )
    return c.render(page, { title: `${title}: #${order.number}` })
  }
  return group()
    .get('/', allow(scope), (c) => show(c))
    .post('/', allow(scope), async (c) => {
      const { shop } = c.var
      const settings = await shop.settings()
      const money = (amount: number): string => formatMoney(amount, settings.currency, settings.locale)
      return submit(c, {
        schema,
        read: (form) => read(form, settings),
        act: (input) => act(shop, idOf(c), input),
        done: (result) => redirectWithFlash(c, shop.paths.admin('orders', idOf(c)), message(result, money)),
        again: (form) => show(c, form),
      })
    })
}

/** The lines with a quantity other than zero, from the fields named `lines.ID.quantity`. */
function readLines(form: FormReader): { lineId: string; quantity: number }[] {
  return [...new Set(form.data.keys())].flatMap((field) => {
    const lineId = /^lines\.(.+)\.quantity$/.exec(field)?.[1]
    const quantity = lineId ? form.integer(field) : undefined
    if (quantity && quantity < 0) form.errors.push({ field, message: 'Cannot be negative.' })
    return lineId && quantity && quantity > 0 ? { lineId, quantity } : []
  })
}

function requireChoice(form: FormReader, isAnythingChosen: boolean): void {
  if (!isAnythingChosen && form.errors.length === 0)
    throw refused('nothing_chosen', 'Give a quantity for at least one item.')
}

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
    const lines = readLines(form)
    requireChoice(form, lines.length > 0)
    return {
      lines: lines.length > 0 ? lines : undefined,
      carrier: form.raw('carrier'),
      trackingNumber: form.raw('trackingNumber'),
      trackingUrl: form.raw('trackingUrl'),
    }
  },
  act: fulfillOrder,
  message: () => 'The items were fulfilled.',
})

const refund = step({
  title: 'Refund',
  scope: 'orders:write',
  Form: RefundStep,
  schema: refundInput,
  read: (form, settings) => {
    const common = { note: form.text('note'), manual: form.checked('manual') }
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
  act: refundOrder,
  message: ({ amount, method, status, warning }, money) =>
    status === 'succeeded'
      ? `${money(amount)} was refunded.${warning ? ` ${warning}` : ''}`
      : `The refund of ${money(amount)} is on its way to ${providerName(method)}. This page will show the outcome.`,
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
  .route('/:id/refund', refund)
  .route('/:id/cancel', cancel)
