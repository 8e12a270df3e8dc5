import type { QueryValues } from '../../domain/core/paths'
import { parseMatrix } from '../../domain/storefront/matrix'
import { allow } from '../../http/access'
import { displaysOf } from '../../http/audience'
import { lasting } from '../../http/caching'
import { type Context, group, wantsJson } from '../../http/context'
import { validQuery } from '../../http/query'
import { wording } from '../../http/render'
import { getCategory, listCategories } from '../../services/catalog/categories/find-category'
import { getProduct } from '../../services/catalog/products/get-product'
import { pagingSchema } from '../../services/core/paging'
import { askedDisplays } from '../../services/storefront/displays'
import { loadCategoryTree } from '../../services/storefront/load-category-tree'
import { loadProductPage } from '../../services/storefront/load-product-page'
import { CategoriesPage } from '../../views/shop/categories-page'
import { chosenVariant, ProductPage, productMeta } from '../../views/shop/product-page'
import { namesOf, Shared } from '../../views/shop/seo'
import { answerWithListing, askedOf, listingQuery } from './listing'
import { redirectMissingManufacturer } from './redirects'
import { suggestions } from './suggestions'

const anyone = allow('public')

/** Keeps the query string, such as a chosen variant or a campaign's tags. */
function moved(c: Context, path: string, dropped = ''): Response {
  const { searchParams } = new URL(c.req.url)
  searchParams.delete(dropped)
  return c.redirect(searchParams.size > 0 ? `${path}?${searchParams}` : path, 301)
}

const toProducts = (c: Context): Response => moved(c, c.var.shop.paths.products())

async function toProduct(c: Context, id: string): Promise<Response> {
  return moved(c, (await getProduct(c.var.shop, id)).url, 'id')
}

function matrixFilters(c: Context): QueryValues {
  const { brands, categories } = parseMatrix(new URL(c.req.url).pathname.split('/').at(-1) ?? '')
  const filters = Object.entries({ manufacturer: brands, category: categories })
  return Object.fromEntries(filters.filter(([, values]) => values.length > 0))
}

const products = group()
  .get('/', anyone, lasting, ...listingQuery(), (c) => answerWithListing(c, c.req.valid('query')))
  .get('/filter', anyone, toProducts)
  .get('/filter/:matrix', anyone, lasting, ...listingQuery(matrixFilters), (c) =>
    answerWithListing(c, c.req.valid('query')),
  )
  .get('/:category{.+}', anyone, lasting, ...listingQuery(), (c) =>
    answerWithListing(c, c.req.valid('query'), { category: c.req.param('category') }),
  )

const product = group()
  .get('/', anyone, lasting, (c) => {
    const id = c.req.query('id')
    return id ? toProduct(c, id) : toProducts(c)
  })
  .get('/:id', anyone, lasting, (c) => toProduct(c, c.req.param('id')))
  .get('/:id/:slug{.+}', anyone, lasting, async (c) => {
    const { shop } = c.var
    const displays = wantsJson(c.req.raw) ? askedDisplays(shop, askedOf(c)) : displaysOf(c)
    const page = await loadProductPage(shop, c.req.param('id'), displays)
    if (c.req.param('slug') !== page.product.slug) return moved(c, page.product.url)
    if (wantsJson(c.req.raw)) return c.json(page.product)
    const variant = chosenVariant(page.product, c.req.query('variant'))
    return c.render(<ProductPage {...page} variant={variant} />, productMeta(page.product, variant, page.taxRules))
  })

const validPaging = validQuery(pagingSchema, (c) => c.req.query())

const categories = group()
  .get('/', anyone, lasting, validPaging, async (c) => {
    const { shop } = c.var
    const paging = c.req.valid('query')
    if (wantsJson(c.req.raw)) return c.json(await listCategories(shop, { ...paging, ...askedOf(c) }))
    const tree = await loadCategoryTree(shop, paging.cursor, displaysOf(c))
    const meta = { title: (await wording(c)).categories, description: namesOf(tree.data) }
    const path = shop.paths.to('/market/categories', { cursor: paging.cursor })
    return c.render(<CategoriesPage tree={tree} />, { ...meta, head: <Shared {...meta} path={path} /> })
  })
  .get('/:category{.+}', anyone, lasting, async (c) =>
    moved(c, c.var.shop.paths.category(await getCategory(c.var.shop, c.req.param('category')))),
  )

const manufacturer = group()
  .get('/', anyone, toProducts)
  .get('/:name', anyone, lasting, redirectMissingManufacturer, ...listingQuery(), (c) =>
    answerWithListing(c, c.req.valid('query'), { manufacturer: c.req.param('name') }),
  )
  .get('/:name/product', anyone, (c) => moved(c, c.var.shop.paths.manufacturer(c.req.param('name'))))
  .get('/:name/product/:id', anyone, lasting, (c) => toProduct(c, c.req.param('id')))

export const market = group()
  .get('/', anyone, toProducts)
  .get('/update', anyone, toProducts)
  .route('/products', products)
  .route('/suggestions', suggestions)
  .route('/product', product)
  .route('/categories', categories)
  .route('/manufacturer', manufacturer)
