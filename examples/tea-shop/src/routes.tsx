import { allow, Form, group, redirectWithFlash } from 'edge-webstore'
import { addToCart, getVisitorOrder, listVisitorOrders, signedInCustomer } from 'edge-webstore/services'
import { pointsOf } from './points'

export const routes = group()
  .get('/tea-club', allow('customer'), async (c) => {
    const { shop } = c.var
    const { id, name } = signedInCustomer(c)
    const [points, orders] = await Promise.all([pointsOf(shop, id), listVisitorOrders(c, { limit: 1 })])
    const [latest] = orders.data
    return c.render(
      <>
        <h1>Tea club</h1>
        <p>
          {name}, you have {points} points.
        </p>
        {latest && (
          <Form action={shop.paths.to(`/tea-club/reorder/${latest.id}`)}>
            <button type="submit" class="button">
              Order #{latest.number} again
            </button>
          </Form>
        )}
      </>,
      { title: 'Tea club' },
    )
  })
  .post('/tea-club/reorder/:id', allow('customer'), async (c) => {
    const { lines } = await getVisitorOrder(c, c.req.param('id'))
    for (const { variantId, quantity } of lines) {
      if (variantId) await addToCart(c, { variantId, quantity })
    }
    return redirectWithFlash(c, c.var.shop.paths.to('/cart'), 'Your usual is in the cart.')
  })
