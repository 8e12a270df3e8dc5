import type { FC } from 'hono/jsx'
import { limits } from '../../domain/core/limits'
import type { MenuCategory, Navigation } from '../../services/storefront/navigation'
import { Icon } from '../components/icon'
import { Picture } from '../components/picture'
import { suggestScript } from '../shop/assets'
import { useView } from '../view'

// About what one row holds on a desktop, counting the gap after each name as four letters.
const LETTERS_IN_MENU = 120

function fittingOneRow(categories: MenuCategory[]): MenuCategory[] {
  let letters = 0
  return categories.filter(({ name }, index) => {
    letters += name.length + 4
    return index === 0 || letters <= LETTERS_IN_MENU
  })
}

export const ShopHeader: FC<{ navigation: Navigation }> = ({ navigation: { categories, logo } }) => {
  const { paths, settings, t, url } = useView()
  const links = [
    { href: paths.products(), name: t.allProducts },
    ...fittingOneRow(categories).map((category) => ({ href: paths.category(category), name: category.name })),
    ...(categories.length > 0 ? [{ href: paths.to('/market/categories'), name: t.allCategories }] : []),
  ]
  return (
    <header class="site-header">
      <div class="wrap masthead">
        <a class="brand" href={paths.home()}>
          {logo ? (
            <Picture image={{ ...logo, url: paths.to(logo.url) }} alt={settings.name} sizes="14rem" eager />
          ) : (
            settings.name
          )}
        </a>
        <search class="search">
          <form action={paths.products()}>
            <input
              type="search"
              name="q"
              value={url.searchParams.get('q') ?? ''}
              maxlength={limits.searchText}
              placeholder={t.searchProducts}
              aria-label={t.searchProducts}
              data-suggestions={paths.to('/market/suggestions')}
              data-script={paths.to(suggestScript.path)}
            />
            <button type="submit" aria-label={t.search}>
              <Icon name="search" />
            </button>
          </form>
        </search>
        <div class="shortcuts">
          <a href={paths.to('/customers/account')}>
            <Icon name="account" />
            <span class="visually-hidden">{t.accountLink}</span>
          </a>
          <a href={paths.to('/cart')}>
            <Icon name="cart" />
            <span class="visually-hidden">{t.cartLink}</span>
            <span class="cart-count" hidden />
          </a>
        </div>
      </div>
      <nav class="wrap site-nav" aria-label={t.categories}>
        {links.map(({ href, name }) => (
          <a href={href} aria-current={href === url.pathname ? 'page' : undefined}>
            {name}
          </a>
        ))}
      </nav>
    </header>
  )
}
