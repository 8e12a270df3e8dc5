import { cardOrderPath, cartKeyOf, rememberCart, showCartCount } from '../../http/cart-cookies'
import { type Context, clientOf, group, wantsJson } from '../../http/context'
import { anyShopper } from '../../http/customer-session'
import { redirectWithFlash } from '../../http/flash'
import type { FormReader } from '../../http/form-reader'
import { submit } from '../../http/forms'
import { wording } from '../../http/render'
import { addToCart, setCartLines } from '../../services/sales/cart/edit-cart'
import { findCart } from '../../services/sales/cart/get-cart'
import { keepAvailable } from '../../services/sales/cart/keep-available'
import { addedLineInput, cartLineInput } from '../../services/sales/cart/schemas'
import { fieldLabel, translateError } from '../../views/languages/errors'
import { CartPage, CartProblem, EmptyCart } from '../../views/shop/buying/cart-page'

async function showCart(c: Context, problem?: string): Promise<Response> {
  const cart = await findCart(c.var.shop, await cartKeyOf(c))
  showCartCount(c, cart)
  const page =
    cart && !cart.orderId && cart.lines.length > 0 ? (
      <CartPage cart={cart} />
    ) : (
      <EmptyCart cart={cart} lastOrder={await cardOrderPath(c)} />
    )
  return c.render([problem && <CartProblem message={problem} />, page], {
    title: (await wording(c)).cart.title,
    noIndex: true,
  })
}

function readLine(form: FormReader): unknown {
  return { variantId: form.text('variantId'), quantity: form.integer('quantity') ?? 1 }
}

export const cart = group()
  .get('/', anyShopper, (c) => showCart(c))
  // The product page's script asks for JSON, and stays where it is.
  .post('/add', anyShopper, (c) =>
    submit(c, {
      schema: addedLineInput,
      read: readLine,
      act: async (line) => addToCart(c.var.shop, await cartKeyOf(c), line, clientOf(c)),
      done: async (cart) => {
        await rememberCart(c, cart)
        const message = (await wording(c)).cart.added
        return wantsJson(c.req.raw) ? c.json({ message }) : redirectWithFlash(c, c.var.shop.paths.to('/cart'), message)
      },
      again: async ({ errors: [first] }, { message }) => {
        const t = await wording(c)
        const label = first?.field.endsWith('quantity') ? `${fieldLabel(first.field, t)}: ` : ''
        const problem = label + translateError(first?.message ?? message, t)
        return wantsJson(c.req.raw) ? c.json({ message: problem }) : showCart(c, problem)
      },
    }),
  )
  .post('/lines', anyShopper, (c) =>
    submit(c, {
      schema: cartLineInput,
      read: readLine,
      act: async (line) => setCartLines(c.var.shop, await cartKeyOf(c), [line], clientOf(c)),
      repeatable: true,
      done: async (cart) => {
        await rememberCart(c, cart)
        return redirectWithFlash(c, c.var.shop.paths.to('/cart'), (await wording(c)).cart.updated)
      },
      again: ({ errors }, { message }) =>
        redirectWithFlash(c, c.var.shop.paths.to('/cart'), errors[0]?.message ?? message, 'error'),
    }),
  )
  .post('/available', anyShopper, async (c) => {
    const { shop } = c.var
    await keepAvailable(shop, await cartKeyOf(c), clientOf(c))
    return redirectWithFlash(c, shop.paths.to('/cart'), (await wording(c)).cart.updated)
  })
