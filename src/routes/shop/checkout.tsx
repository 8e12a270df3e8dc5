import { hasCode } from '../../domain/core/errors'
import { hasStreet } from '../../domain/sales/counter-sale'
import { cardOrderPath, cartKeyOf, closeCartCookies, rememberCardOrder, showCartCount } from '../../http/cart-cookies'
import { type Context, clientOf, group } from '../../http/context'
import { anyShopper } from '../../http/customer-session'
import { FormReader } from '../../http/form-reader'
import { submit } from '../../http/forms'
import { offerPayments } from '../../http/offer-payments'
import { formForCountry } from '../../http/read-address'
import { languageOf, wording } from '../../http/render'
import { guaranteeNotices, noticeIn } from '../../services/catalog/images/guarantee-notices'
import type { StoredUpload } from '../../services/catalog/images/store-upload'
import { rememberAddress } from '../../services/people/customers/edit-addresses'
import { findCheckout, keepTyped, type OpenCheckout, type Typed } from '../../services/sales/cart/checkout-details'
import { updateCart } from '../../services/sales/cart/edit-cart'
import { keepAvailable } from '../../services/sales/cart/keep-available'
import type { CartInput } from '../../services/sales/cart/schemas'
import { type CartKey, cartInput } from '../../services/sales/cart/schemas'
import { readShownPrices, type ShownPrices } from '../../services/sales/cart/shown-prices'
import { placeOrder } from '../../services/sales/orders/place-order'
import { type PolicyPage, policyPages } from '../../services/storefront/pages/policy-pages'
import type { FormState } from '../../views/components/form-state'
import { InCurrency } from '../../views/components/in-currency'
import { CheckoutPage } from '../../views/shop/buying/checkout-page'
import { checkoutSchemaFor, pricedPart, readCheckout, restoredForm, typedIn, withAddress } from './checkout-form'

/** The page explains these from the cart as it now is, line by line. */
const EXPLAINED_BY_PAGE = ['out_of_stock', 'total_changed', 'discount_unavailable']

async function leaveCheckout(c: Context): Promise<Response> {
  return c.redirect((await cardOrderPath(c)) ?? c.var.shop.paths.to('/cart'), 303)
}

type Shown = OpenCheckout & { policies: PolicyPage[]; guarantee: StoredUpload | null }

async function loadCheckout(
  c: Context,
  unsaved: CartInput,
  restore?: (typed: Typed) => CartInput,
): Promise<Shown | undefined> {
  const key = await cartKeyOf(c)
  const policies = c.var.shop.db.alongside(policyPages())
  const guarantee = c.var.shop.db.alongside(guaranteeNotices(c.var.shop))
  const open = await findCheckout(c.var.shop, key, { unsaved, restore, client: clientOf(c) })
  return open && { ...open, policies: await policies(), guarantee: noticeIn(await guarantee(), await languageOf(c)) }
}

async function showCheckout(
  c: Context,
  { cart, needs, policies, guarantee }: Shown,
  form?: FormState,
  seen?: ShownPrices,
): Promise<Response> {
  const { shop, customer } = c.var
  showCartCount(c, cart)
  const paymentMethods = await offerPayments(c)
  return c.render(
    <InCurrency currency={cart.currency}>
      <CheckoutPage
        cart={cart}
        needs={needs}
        customer={customer}
        paymentMethods={paymentMethods}
        form={form}
        seen={seen}
        policies={policies}
        guarantee={guarantee}
        hasCalculatedRates={shop.project.has('shippingRates')}
      />
    </InCurrency>,
    {
      title: (await wording(c)).checkout.title,
      noIndex: true,
    },
  )
}

async function openCheckout(c: Context): Promise<Response> {
  const { customer } = c.var
  const known = { email: customer?.email, shippingAddress: customer?.addresses[0] }
  const open = await loadCheckout(c, known, (typed) => pricedPart(restoredForm(typed, customer)))
  return open ? showCheckout(c, open, open.typed ? restoredForm(open.typed, customer) : undefined) : leaveCheckout(c)
}

/** Prices the cart for a form that made no order, and keeps what was typed. */
async function keepForm(c: Context, form: FormState): Promise<Shown | undefined> {
  const open = await loadCheckout(c, pricedPart(form))
  const typed = typedIn(form)
  const isNew = JSON.stringify(typed) !== JSON.stringify(open?.typed)
  if (open && isNew) await keepTyped(c.var.shop, open.cart.id, typed, clientOf(c))
  return open
}

async function checkoutAgain(c: Context, form: FormState, seen?: ShownPrices): Promise<Response> {
  const open = await keepForm(c, form)
  return open ? showCheckout(c, open, form, seen) : leaveCheckout(c)
}

/** A region can be judged only against the shop's rates, but its error belongs with those of the other fields. */
async function refuseCheckout(c: Context, form: FormState, seen?: ShownPrices): Promise<Response> {
  const open = await keepForm(c, form)
  if (!open) return leaveCheckout(c)
  // Without JavaScript, the form still names the method that was on offer for the address as it was before.
  const isMethodOutdated =
    open.cart.shippingMethodId !== null && form.errors.every(({ field }) => field === 'shippingMethodId')
  if (isMethodOutdated && form.errors.length > 0 && !open.regionError) {
    return showCheckout(c, open, { ...form, errors: [] }, readShownPrices(form.values.shownPrices?.[0]))
  }
  const field = 'shippingAddress.region'
  const others = form.errors.filter((error) => error.field !== field)
  const errors = open.regionError ? [...others, { field, message: open.regionError }] : form.errors
  return showCheckout(c, open, { ...form, errors }, seen)
}

/** A step short of ordering. It answers with the page itself, since a redirect would lose what was typed. */
function takeStep(c: Context, key: CartKey, form: FormReader): Promise<Response> {
  const { shop, customer } = c.var
  const intent = form.text('intent')
  const typed = { values: form.typed(), errors: [] }
  const saved = customer?.addresses.find(({ id }) => id === intent)
  return submit(c, {
    schema: cartInput.pick({ discountCode: true }),
    read: () => ({ discountCode: intent === 'remove-code' ? null : form.text('discountCode') }),
    act: async (input) => {
      if (intent === 'keep-available') await keepAvailable(shop, key, clientOf(c))
      if (input.discountCode === undefined) return
      await updateCart(shop, key, input, clientOf(c))
      typed.values.discountCode = []
    },
    repeatable: true,
    done: () => {
      const seen = intent ? undefined : readShownPrices(form.text('shownPrices'))
      return checkoutAgain(c, saved ? withAddress(typed, saved) : typed, seen)
    },
    again: (state) => checkoutAgain(c, state),
  })
}

/** A cart becomes one order however often it is sent, so this form needs no one-time token. */
function buy(c: Context, key: CartKey, form: FormReader): Promise<Response> {
  const { shop, customer } = c.var
  const typed = { ...typedIn({ values: form.typed() }), ...(form.checked('acceptsTerms') && { acceptsTerms: 'true' }) }
  return submit(c, {
    schema: checkoutSchemaFor(form),
    read: async (sent) => ({ ...readCheckout(sent), language: await languageOf(c) }),
    act: (input) => placeOrder(shop, { key, input, client: clientOf(c), typed }),
    repeatable: true,
    done: async (order) => {
      if (customer && form.checked('saveAddress') && hasStreet(order.shippingAddress))
        await rememberAddress(shop, customer.id, order.shippingAddress)
      if (order.paymentMethod === 'manual') await closeCartCookies(c)
      const orderPath = shop.paths.to(`/orders/${order.id}`, { token: customer ? undefined : order.token })
      if (order.paymentUrl) await rememberCardOrder(c, orderPath)
      return c.redirect(order.paymentUrl ?? orderPath, 303)
    },
    again: (state, { code, details }) => {
      const isExplained = EXPLAINED_BY_PAGE.includes(code) && !details.extra?.rule
      const seen = isExplained ? readShownPrices(form.text('shownPrices')) : undefined
      return refuseCheckout(c, seen ? { ...state, refusal: undefined } : state, seen)
    },
  })
}

export const checkout = group()
  .get('/', anyShopper, openCheckout)
  .post('/details', anyShopper, async (c) => {
    await keepForm(c, { values: (await FormReader.of(c)).typed(), errors: [] })
    return c.req.query('stay') ? c.body(null, 204) : c.redirect(c.var.shop.paths.to('/cart'), 303)
  })
  .post('/', anyShopper, async (c) => {
    const unsaved = await formForCountry(c)
    if (unsaved) return checkoutAgain(c, unsaved)
    const form = await FormReader.of(c)
    // A customer's open cart is gone once it is an order, so their form names it for a repeat to find.
    const key = { id: c.var.customer && form.text('cartId'), ...(await cartKeyOf(c)) }
    // A code that was typed but not applied lowers the total, which the buyer has then not yet seen.
    const isStep = form.text('intent') ?? form.text('discountCode')
    return (isStep ? takeStep(c, key, form) : buy(c, key, form)).catch((error: unknown) => {
      if (hasCode(error, 'not_found')) return leaveCheckout(c)
      throw error
    })
  })
