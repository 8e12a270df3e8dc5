import type { Child } from 'hono/jsx'
import type { Address, TypedAddress } from '../../domain/core/address'
import { found } from '../../domain/core/errors'
import { formatMoney } from '../../domain/core/money'
import { hasStreet } from '../../domain/sales/counter-sale'
import { requireNotImported } from '../../domain/sales/imported-orders'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { FormReader } from '../../http/form-reader'
import { submit } from '../../http/forms'
import { checkAddress, formForCountry, readAddress } from '../../http/read-address'
import type { Settings } from '../../services/core/settings/schemas'
import { requireRegionOfMove } from '../../services/sales/edits/require-region-of-move'
import { correctionInput, trackingPatch } from '../../services/sales/edits/schemas'
import { updateTracking } from '../../services/sales/edits/update-tracking'
import { getOrder } from '../../services/sales/orders/get-order'
import type { Order } from '../../services/sales/orders/schemas'
import { updateOrder } from '../../services/sales/orders/update-order'
import { createPaymentLink, paymentLinkInput } from '../../services/sales/payments/payment-link'
import { listPickupMethods } from '../../services/sales/rules/shipping-methods'
import { DetailsForm, PaymentLinkPanel, TrackingForm } from '../../views/admin/order-edits/forms'
import { outcomeOf } from '../../views/admin/order-edits/preview'
import { StepFrame } from '../../views/admin/orders/steps'
import type { FormState } from '../../views/components/form-state'
import { editOrderItems } from './edit-order-items'

const orderOf = (c: Context): Promise<Order> => getOrder(c.var.shop, c.req.param('id') ?? '').then(requireNotImported)

function show(c: Context, title: string, order: Order, content: Child): Response | Promise<Response> {
  const page = (
    <StepFrame title={title} order={order}>
      {content}
    </StepFrame>
  )
  return c.render(page, { title: `${title}: #${order.number}` })
}

function backToOrder(c: Context, message: string): Response | Promise<Response> {
  return redirectWithFlash(c, c.var.shop.paths.admin('orders', c.req.param('id') ?? ''), message)
}

/** Only a changed address is judged, so that an order that came with a poor one can still have its note corrected. */
function checkIfChanged(form: FormReader, typed: TypedAddress, stored: Address | null, prefix: string): TypedAddress {
  const parts = ['line1', 'city', 'region', 'postalCode', 'country'] as const
  return parts.every((part) => typed[part] === stored?.[part]) ? typed : checkAddress(form, typed, prefix)
}

/** A counter sale may go on without an email or an address. */
function readDetails(form: FormReader, order: Order, settings: Settings): unknown {
  const [shipping, billing] = [readAddress(form, 'shippingAddress.'), readAddress(form, 'billingAddress.')]
  // An outdated form is refused as that, whatever its addresses.
  const isOutdated = (form.integer('expectedVersion') ?? order.version) !== order.version
  const checked = (typed: TypedAddress, name: 'shippingAddress' | 'billingAddress'): TypedAddress =>
    isOutdated ? typed : checkIfChanged(form, typed, order[name], `${name}.`)
  return {
    email: order.email ? form.raw('email') : form.text('email'),
    note: form.raw('note'),
    shippingAddress:
      hasStreet(order.shippingAddress) || shipping.line1 ? checked(shipping, 'shippingAddress') : undefined,
    billingAddress: Object.values({ ...billing, country: null }).some(Boolean)
      ? checked(billing, 'billingAddress')
      : null,
    shippingMethodId: form.text('shippingMethodId'),
    shippingPrice: form.money('shippingPrice', { ...settings, currency: order.currency }),
    expectedTotal: form.integer('expectedTotal'),
    expectedVersion: form.integer('expectedVersion'),
    notify: form.checked('notify'),
    revokeLinks: form.checked('revokeLinks'),
  }
}

async function showDetailsAgain(c: Context, form: FormState, code?: string): Promise<Response> {
  const { shop } = c.var
  const order = await orderOf(c)
  const sent = await FormReader.of(c)
  const pickups = await listPickupMethods(shop)
  const asksForShipping = code === 'no_shipping_method' || sent.data.has('shippingPrice')
  const again = (state: FormState, preview?: Order): Response | Promise<Response> =>
    show(
      c,
      'Edit details',
      order,
      <DetailsForm pickups={pickups} order={order} form={state} preview={preview} asksForShipping={asksForShipping} />,
    )
  if (code === 'order_changed') {
    const notice = (
      <p class="notice error" role="alert">
        {form.refusal}
      </p>
    )
    return show(c, 'Edit details', order, [
      notice,
      <DetailsForm pickups={pickups} order={order} asksForShipping={false} />,
    ])
  }
  if (code !== 'total_changed') return again(form)
  const patch = correctionInput.parse(readDetails(sent, order, await shop.settings()))
  // A buyer whose total changes should hear of it, so the box starts ticked.
  const values = patch.expectedTotal === undefined ? { ...form.values, notify: ['true'] } : form.values
  const preview = await updateOrder(shop, order.id, patch, { dryRun: true })
  return again({ values, errors: [] }, preview)
}

async function showTracking(c: Context, form?: FormState): Promise<Response> {
  const order = await orderOf(c)
  const shipment = found(
    order.fulfillments.find(({ id }) => id === c.req.param('fulfillmentId')),
    'The shipment',
  )
  return show(c, 'Edit tracking', order, <TrackingForm shipment={shipment} form={form} />)
}

async function showPaymentLink(c: Context, url?: string): Promise<Response> {
  const order = await orderOf(c)
  return show(c, 'Payment link', order, <PaymentLinkPanel order={order} url={url} />)
}

export const orderEdits = group()
  .route('/', editOrderItems)
  .get('/:id/details', allow('orders:write'), async (c) => {
    const order = await orderOf(c)
    return show(
      c,
      'Edit details',
      order,
      <DetailsForm pickups={await listPickupMethods(c.var.shop)} order={order} asksForShipping={false} />,
    )
  })
  .post('/:id/details', allow('orders:write'), async (c) => {
    const { shop } = c.var
    const unsaved = await formForCountry(c)
    if (unsaved) return showDetailsAgain(c, unsaved)
    const [order, settings] = [await orderOf(c), await shop.settings()]
    const money = (amount: number): string => formatMoney(amount, order.currency, settings.locale)
    return submit(c, {
      schema: correctionInput,
      read: (form) => readDetails(form, order, settings),
      act: async (patch) => {
        await requireRegionOfMove(shop, order, patch)
        return updateOrder(shop, order.id, patch)
      },
      done: (after) =>
        backToOrder(
          c,
          `The order was saved.${after.totals.total === after.previousTotal ? '' : ` ${outcomeOf(after, money)}`}`,
        ),
      again: (form, error) => showDetailsAgain(c, form, error.code),
    })
  })
  .get('/:id/fulfillments/:fulfillmentId', allow('orders:fulfill'), (c) => showTracking(c))
  .post('/:id/fulfillments/:fulfillmentId', allow('orders:fulfill'), (c) =>
    submit(c, {
      schema: trackingPatch,
      read: (form) => ({
        carrier: form.raw('carrier'),
        trackingNumber: form.raw('trackingNumber'),
        trackingUrl: form.raw('trackingUrl'),
        notify: form.checked('notify'),
      }),
      act: (patch) => updateTracking(c.var.shop, c.req.param('id'), c.req.param('fulfillmentId'), patch),
      done: () => backToOrder(c, 'The tracking details were saved.'),
      again: (form) => showTracking(c, form),
    }),
  )
  .get('/:id/payment-link', allow('orders:write'), (c) => showPaymentLink(c))
  .post('/:id/payment-link', allow('orders:write'), async (c) => {
    const { shop } = c.var
    const notify = (await FormReader.of(c)).checked('notify')
    return submit(c, {
      schema: paymentLinkInput,
      read: () => ({ notify }),
      act: (input) => createPaymentLink(shop, c.req.param('id'), input),
      done: ({ url }) =>
        notify ? backToOrder(c, 'The payment link is on its way to the buyer.') : showPaymentLink(c, url),
      again: shop.paths.admin('orders', c.req.param('id'), 'payment-link'),
    })
  })
