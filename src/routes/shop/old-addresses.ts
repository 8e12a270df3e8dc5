import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { findByOldAddress } from '../../services/transfer/imports/find-by-old-address'

async function toProduct(c: Context): Promise<Response> {
  const { shop } = c.var
  const product = await findByOldAddress(shop, c.req.param('handle') ?? '')
  return c.redirect(shop.paths.product(product) + new URL(c.req.url).search, 301)
}

/** Where Shopify and WooCommerce showed a product. */
export const oldAddresses = group()
  .get('/products/:handle', allow('public'), toProduct)
  .get('/collections/:collection/products/:handle', allow('public'), toProduct)
  .get('/product/:handle', allow('public'), toProduct)
