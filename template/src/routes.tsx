import { allow, assetRoutes, cacheable, group } from 'edge-webstore'
import { listProducts, productQuery } from 'edge-webstore/services'
import { theme } from './layout'

export const routes = group()
  .route('/theme', assetRoutes([theme]))
  // A route without `allow` is for the shop's owners only.
  .get('/new-arrivals', allow('public'), cacheable, async (c) => {
    const { shop } = c.var
    const { data } = await listProducts(shop, productQuery.parse({ sort: 'newest', limit: 8 }))
    return c.render(
      <>
        <h1>New arrivals</h1>
        <ul>
          {data.map((product) => (
            <li>
              <a href={shop.paths.product(product)}>{product.name}</a>
            </li>
          ))}
        </ul>
      </>,
      { title: 'New arrivals' },
    )
  })
