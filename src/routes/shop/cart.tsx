import { cardOrderPath, cartKeyOf, rememberCart, showCartCount } from '../../http/cart-cookies'
import { clientOf, group } from '../../http/context'
import { anyShopper } from '../../http/customer-session'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { wording } from '../../http/render'
import { setCartLines } from '../../services/cart/edit-cart'
import { findFilledCart, keepAvailable } from '../../services/cart/keep-available'
import { cartLineInput } from '../../services/cart/schemas'
import { CartPage, EmptyCart } from '../../views/shop/buying/cart-page'

export const cart = group()
  .get('/', anyShopper, async (c) => {
    const cart = await findFilledCart(c.var.shop, await cartKeyOf(c))
    showCartCount(c, cart)
    const title = (await wording(c)).cart.title
    return c.render(cart ? <CartPage cart={cart} /> : <EmptyCart lastOrder={await cardOrderPath(c)} />, {
      title,
      noIndex: true,
    })
  })
  .post('/lines', anyShopper, (c) =>
    submit(c, {
      schema: cartLineInput,
      read: (form) => ({ variantId: form.text('variantId'), quantity: form.integer('quantity') ?? 1 }),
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
