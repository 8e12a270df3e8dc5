import type { FC } from 'hono/jsx'
import { limits } from '../../domain/core/limits'
import type { Navigation } from '../../services/storefront/navigation'
import { Icon } from '../components/icon'
import { Picture } from '../components/picture'
import { keptFragment } from '../jsx/kept-fragment'
import { suggestScript } from '../shop/assets'
import { useView } from '../view'
import { AnnouncementBar, HeaderMenu, useLinkedPath } from './shop-menu'

const Header: FC<{ navigation: Navigation }> = ({ navigation }) => {
  const { paths, settings, t, url } = useView()
  const { logo, announcement } = navigation
  return (
    <header class="site-header">
      {announcement && <AnnouncementBar {...announcement} />}
      <div class="wrap masthead">
        <button type="button" class="on-phone" popovertarget="site-menu" aria-label={t.menu}>
          <Icon name="menu" />
        </button>
        <a class="brand" href={paths.home()}>
          {logo ? (
            <Picture image={{ ...logo, url: paths.to(logo.url) }} alt={settings.name} sizes="14rem" eager />
          ) : (
            settings.name
          )}
        </a>
        <search id="site-search" class="search" popover="auto">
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
          <button type="button" class="on-phone" popovertarget="site-search" aria-label={t.search}>
            <Icon name="search" />
          </button>
          <a class="account-link" href={paths.to('/customers/account')}>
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
      <HeaderMenu navigation={navigation} />
    </header>
  )
}

export const ShopHeader: FC<{ navigation: Navigation }> = ({ navigation }) => {
  const variation = `${useLinkedPath(navigation)} ${useView().url.searchParams.get('q') ?? ''}`
  return (
    <>
      {keptFragment(navigation, variation, () => (
        <Header navigation={navigation} />
      ))}
    </>
  )
}
