import type { FC } from 'hono/jsx'
import { mailtoLink, readableEmail } from '../../domain/core/email-address'
import type { Navigation } from '../../services/storefront/navigation'
import { Icon } from '../components/icon'
import { useView } from '../view'

const Column: FC<{ title: string; links: [href: string, name: string][] }> = ({ title, links }) =>
  links.length === 0 ? null : (
    <div>
      <h2>{title}</h2>
      <ul class="plain-list">
        {links.map(([href, name]) => (
          <li>
            <a href={href}>{name}</a>
          </li>
        ))}
      </ul>
    </div>
  )

const LanguageSwitch: FC = () => {
  const { t, url, language, languages } = useView()
  const query = new URLSearchParams(url.search)
  return (
    <nav aria-label={t.language}>
      <Icon name="globe" />
      {languages.map(({ language: choice, name }) => {
        query.set('lang', choice)
        return (
          <a href={`?${query}`} lang={choice} rel="nofollow" aria-current={choice === language ? 'true' : undefined}>
            {name}
          </a>
        )
      })}
    </nav>
  )
}

export const ShopFooter: FC<{ navigation: Navigation }> = ({ navigation }) => {
  const { paths, settings, t } = useView()
  return (
    <footer class="site-footer">
      <div class="wrap">
        <div class="footer-columns">
          <div class="footer-about">
            <h2>{settings.name}</h2>
            {settings.tagline && <p>{settings.tagline}</p>}
            {settings.address && <p>{settings.address}</p>}
            {settings.email && <a href={mailtoLink(settings.email)}>{readableEmail(settings.email)}</a>}
          </div>
          <Column
            title={t.footerShop}
            links={[
              [paths.products(), t.allProducts],
              [paths.to('/market/categories'), t.categories],
            ]}
          />
          <Column
            title={t.footerOrders}
            links={[
              [paths.to('/cart'), t.cartLink],
              [paths.to('/customers/account'), t.accountLink],
            ]}
          />
          <Column title={t.footerInformation} links={navigation.pages.map((page) => [paths.page(page), page.title])} />
        </div>
        <div class="footer-end">
          <span>© {settings.name}</span>
          <LanguageSwitch />
        </div>
      </div>
    </footer>
  )
}
