import type { FC } from 'hono/jsx'
import type { Destination } from '../../domain/storefront/links'
import { automaticMenu, type MenuItem, type MenuName, shownMenu } from '../../domain/storefront/menus'
import type { Navigation } from '../../services/storefront/navigation'
import { Icon } from '../components/icon'
import { nameOf } from '../shop/link-names'
import { useView } from '../view'

/** The automatic menu is made here, so that a project's layout can still change the categories and pages in it. */
export function useMenu(name: MenuName, navigation: Navigation): MenuItem[] {
  return navigation[name] ?? shownMenu(automaticMenu(name, navigation), useView().paths)
}

const linkedUrls = new WeakMap<Navigation, Set<string | null>>()

/** For `keptFragment`. The menus look the same on every page that they do not link to. */
export function useLinkedPath(navigation: Navigation): string {
  const { url } = useView()
  if (!linkedUrls.has(navigation)) {
    const items = [...useMenu('header', navigation), ...useMenu('footer', navigation)]
    linkedUrls.set(navigation, new Set(items.flatMap((item) => [item, ...item.children]).map((link) => link.url)))
  }
  return linkedUrls.get(navigation)?.has(url.pathname) ? url.pathname : ''
}

export const MenuLink: FC<{ to: Destination }> = ({ to }) => {
  const { t, url } = useView()
  return (
    <a href={to.url ?? undefined} aria-current={to.url === url.pathname ? 'page' : undefined}>
      {nameOf(to, t)}
    </a>
  )
}

const Submenu: FC<{ item: MenuItem }> = ({ item }) => {
  const { t } = useView()
  return (
    <details name="submenu">
      <summary>
        {nameOf(item, t)}
        <Icon name="down" />
      </summary>
      <div>
        {item.children.map((child) => (
          <MenuLink to={child} />
        ))}
        {item.url && <MenuLink to={{ name: t.viewAll, url: item.url }} />}
      </div>
    </details>
  )
}

/** A row on a wide screen. On a phone it is a popover, which opens without JavaScript. */
export const HeaderMenu: FC<{ navigation: Navigation }> = ({ navigation }) => {
  const { paths, t } = useView()
  return (
    <nav id="site-menu" class="wrap site-nav" popover="auto" aria-label={t.menu}>
      <button
        type="button"
        class="on-phone"
        popovertarget="site-menu"
        popovertargetaction="hide"
        aria-label={t.closeMenu}
      >
        <Icon name="close" />
      </button>
      {useMenu('header', navigation).map((item) =>
        item.children.length > 0 ? <Submenu item={item} /> : <MenuLink to={item} />,
      )}
      <a class="on-phone" href={paths.to('/customers/account')}>
        <Icon name="account" /> {t.accountLink}
      </a>
    </nav>
  )
}

export const AnnouncementBar: FC<{ text: string; url: string | null }> = ({ text, url }) => (
  <p class="announcement">{url ? <a href={url}>{text}</a> : text}</p>
)
