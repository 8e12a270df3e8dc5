import { inLanguage } from '../../domain/core/translations'
import { allow } from '../../http/access'
import { displaysOf } from '../../http/audience'
import { lasting } from '../../http/caching'
import { group } from '../../http/context'
import { loadHome } from '../../services/storefront/load-home'
import { getPage } from '../../services/storefront/pages/find-pages'
import { HomePage, HomePreview } from '../../views/shop/home-page'
import { OwnPageView } from '../../views/shop/own-page'
import { namesOf, Shared, searchListing } from '../../views/shop/seo'

export const home = group()
  .get('/', allow('public'), lasting, async (c) => {
    const { shop } = c.var
    const content = await loadHome(shop, displaysOf(c))
    const { name, tagline } = await shop.settings()
    const meta = { title: name, description: tagline || namesOf(content.products) }
    const [banner] = content.sections.flatMap((section) => (section.type === 'banner' && section.picture) || [])
    const image = banner ? { ...banner, id: 'banner' } : content.products[0]?.images[0]
    const head = <Shared {...meta} path={shop.paths.home()} image={image} />
    return c.render(<HomePage {...content} />, { ...meta, head })
  })
  .get('/preview', allow('settings:read'), async (c) =>
    c.render(<HomePreview {...(await loadHome(c.var.shop, displaysOf(c), 'home_draft'))} />, {
      title: 'Preview',
      noIndex: true,
    }),
  )
  .get('/pages', allow('public'), (c) => c.redirect(c.var.shop.paths.home(), 301))
  .get('/pages/:slug', allow('public'), lasting, async (c) => {
    const original = await getPage(c.var.shop, c.req.param('slug'))
    const page = inLanguage<typeof original>(original, (await displaysOf(c).actual()).translation)
    const meta = { ...searchListing(page, page.title, page.body), noIndex: !page.published }
    return c.render(<OwnPageView page={page} />, { ...meta, head: <Shared {...meta} path={page.url} /> })
  })
