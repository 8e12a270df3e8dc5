import { z } from 'zod'
import { invalidFields } from '../../domain/core/errors'
import { withQuery } from '../../domain/core/paths'
import { allow } from '../../http/access'
import { group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { moveInput, moveProduct, setProductOrder } from '../../services/catalog/products/arrange-category'
import { ARRANGED_PER_PAGE, loadArrangement } from '../../services/catalog/products/load-arrangement'
import { queryInteger } from '../../services/core/fields'
import { ProductOrderPage } from '../../views/admin/product-order'
import { validListQuery } from './handlers'

const LAST_PAGE = 200

const pageQuery = z.object({ page: queryInteger(1, LAST_PAGE).default(1) })

export const productOrder = group()
  .get('/:id/order', allow('catalog:read'), validListQuery(pageQuery), async (c) => {
    const { page } = c.req.valid('query')
    const arrangement = await loadArrangement(c.var.shop, c.req.param('id'), page)
    const hasMore = arrangement.hasMore && page < LAST_PAGE
    return c.render(<ProductOrderPage {...arrangement} hasMore={hasMore} page={page} />, {
      title: `Order of ${arrangement.category.name}`,
    })
  })
  .post('/:id/order', allow('catalog:write'), (c) => {
    const { shop } = c.var
    const id = c.req.param('id')
    return submit(c, {
      schema: moveInput,
      read: (form) => ({
        productId: form.raw('productId'),
        position: form.integer(form.text('step') ? 'step' : 'position', 'en'),
      }),
      act: (move) => moveProduct(shop, id, move),
      done: (position) => {
        const path = withQuery(shop.paths.admin('categories', id, 'order'), {
          page: Math.ceil(position / ARRANGED_PER_PAGE),
        })
        return redirectWithFlash(c, `${path}#place-${position}`, `The product is now number ${position}.`)
      },
      again: (form) => {
        throw invalidFields(form.errors)
      },
    })
  })
  .post('/:id/order/reset', allow('catalog:write'), async (c) => {
    const { shop } = c.var
    const id = c.req.param('id')
    await setProductOrder(shop, id, { productIds: [] })
    return redirectWithFlash(c, shop.paths.admin('categories', id, 'order'), 'The newest products come first again.')
  })
