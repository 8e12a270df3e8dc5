import type { FC } from 'hono/jsx'
import { mailtoLink, readableEmail } from '../../domain/core/email-address'
import type { Destination } from '../../domain/storefront/links'
import type { Navigation } from '../../services/storefront/navigation'
import { keptFragment } from '../jsx/kept-fragment'
import { nameOf } from '../shop/link-names'
import { useView } from '../view'
import { MenuLink, useLinkedPath, useMenu } from './shop-menu'
import { LanguageSwitch, MarketSwitch } from './shop-switches'

const Column: FC<{ heading?: Destination; links: Destination[] }> = ({ heading, links }) =>
  links.length === 0 ? null : (
    <div>
      {heading && <h2>{heading.url ? <MenuLink to={heading} /> : nameOf(heading, useView().t)}</h2>}
      <ul class="plain-list">
        {links.map((link) => (
          <li>
            <MenuLink to={link} />
          </li>
        ))}
      </ul>
    </div>
  )

const Columns: FC<{ navigation: Navigation }> = ({ navigation }) => {
  const { settings } = useView()
  const menu = useMenu('footer', navigation)
  return (
    <div class="footer-columns">
      <div class="footer-about">
        <h2>{settings.name}</h2>
        {settings.tagline && <p>{settings.tagline}</p>}
        {settings.address && <p>{settings.address}</p>}
        {settings.email && <a href={mailtoLink(settings.email)}>{readableEmail(settings.email)}</a>}
      </div>
      {menu.map((item) => (
        <Column heading={item} links={item.children} />
      ))}
      <Column links={menu.filter(({ children }) => children.length === 0)} />
    </div>
  )
}

export const ShopFooter: FC<{ navigation: Navigation }> = ({ navigation }) => {
  const { paths, settings, t } = useView()
  return (
    <footer class="site-footer">
      <div class="wrap">
        {keptFragment(navigation.pages, useLinkedPath(navigation), () => (
          <Columns navigation={navigation} />
        ))}
        <div class="footer-end">
          <span>© {settings.name}</span>
          {settings.withdrawalForm && <a href={paths.to('/withdrawal')}>{t.rights.withdraw}</a>}
          <MarketSwitch />
          <LanguageSwitch />
        </div>
      </div>
    </footer>
  )
}
