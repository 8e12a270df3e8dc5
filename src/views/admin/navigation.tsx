import type { FC } from 'hono/jsx'
import { can, type Scope } from '../../domain/core/access'
import { furtherLanguages } from '../../domain/core/translations'
import type { Settings } from '../../services/core/settings/schemas'
import { Form } from '../components/form'
import { useView } from '../view'
import { Icon, type IconName } from './kit/icon'

type Entry = [section: string, label: string, icon: IconName, scope?: Scope, isUsed?: (settings: Settings) => boolean]

/** A project's page. Its section is its path below `/admin/`. */
export type MenuEntry = { section: string; label: string; icon: IconName }

/** A group that `folds` shows its entries on its own pages, or when it is opened. */
const GROUPS: { title?: string; folds?: boolean; entries: Entry[] }[] = [
  {
    entries: [
      ['', 'Home', 'home'],
      ['orders', 'Orders', 'orders', 'orders:read'],
      ['returns', 'Returns', 'returns', 'orders:read'],
      ['withdrawals', 'Withdrawals', 'leave', 'orders:read', ({ withdrawalForm }) => withdrawalForm],
      ['customers', 'Customers', 'customers', 'customers:read'],
      ['discounts', 'Discounts', 'discounts', 'discounts:read'],
      ['sales', 'Sales', 'sale', 'catalog:read'],
      ['automatic-discounts', 'Automatic discounts', 'discounts', 'discounts:read'],
      ['documents', 'Invoices', 'page', 'orders:read'],
      ['reports', 'Reports', 'reports', 'orders:read'],
    ],
  },
  {
    title: 'Catalog',
    entries: [
      ['products', 'Products', 'products', 'catalog:read'],
      ['categories', 'Categories', 'categories', 'catalog:read'],
      ['manufacturers', 'Manufacturers', 'products', 'catalog:read', ({ productSafety }) => productSafety],
      ['stock', 'Stock', 'stock', 'stock:read'],
      ['imports', 'Import and export', 'transfer', 'catalog:read'],
    ],
  },
  {
    title: 'Storefront',
    folds: true,
    entries: [
      ['home', 'Home page', 'home', 'settings:read'],
      ['menus', 'Menus', 'menu', 'settings:read'],
      ['announcement', 'Announcement', 'mail', 'settings:read'],
      ['pages', 'Pages', 'page', 'settings:read'],
      ['translations', 'Translations', 'page', 'catalog:read', (settings) => furtherLanguages(settings).length > 0],
      ['branding', 'Logo and color', 'image', 'settings:read'],
      ['synonyms', 'Search synonyms', 'page', 'catalog:read'],
      ['redirects', 'Redirects', 'transfer', 'settings:read'],
    ],
  },
  {
    title: 'Shop',
    entries: [
      ['settings', 'Settings', 'settings', 'settings:read'],
      ['payments', 'Payments', 'card', 'settings:read'],
      ['shipping-methods', 'Shipping', 'shipping', 'settings:read'],
      ['tax-rates', 'Tax rates', 'tax', 'settings:read'],
    ],
  },
  {
    title: 'System',
    entries: [
      ['staff', 'Staff', 'staff', 'staff:read'],
      ['api-keys', 'API keys', 'key', 'staff:read'],
      ['webhooks', 'Webhooks', 'webhook', 'webhooks:read'],
      ['outbox', 'Outbox', 'mail', 'outbox:read'],
      ['audit', 'Audit log', 'clock', 'audit:read'],
      ['backup', 'Backup', 'backup', 'backup:read'],
    ],
  },
]

const SECTIONS_OUTSIDE_ADMIN: Record<string, string> = {
  '/market/products/add': 'products',
  '/market/update/stock': 'stock',
}

const PROJECT_GROUP_AT = 2

function closestSection(menu: MenuEntry[], path: string): string | undefined {
  return menu
    .map(({ section }) => section)
    .filter((section) => `${path}/`.startsWith(`/admin/${section}/`))
    .sort((a, b) => b.length - a.length)[0]
}

/** Always shown on a wide screen. On a phone it is a popover, which opens without JavaScript. */
export const Navigation: FC<{ projectMenu?: MenuEntry[] }> = ({ projectMenu = [] }) => {
  const { actor, paths, settings, url } = useView()
  const path = url.pathname.slice(paths.base.length)
  const ofProject = projectMenu.map(({ section, label, icon }): Entry => [section, label, icon])
  const groups = GROUPS.toSpliced(PROJECT_GROUP_AT, 0, { title: 'Extensions', entries: ofProject })
    .map(({ entries, ...group }) => ({
      ...group,
      entries: entries.filter(([, , , scope, isUsed]) => (!scope || can(actor, scope)) && (isUsed?.(settings) ?? true)),
    }))
    .filter(({ entries }) => entries.length > 0)
  const current = SECTIONS_OUTSIDE_ADMIN[path] ?? closestSection(projectMenu, path) ?? path.split('/')[2] ?? ''
  return (
    <nav id="menu" class="sidebar" popover="auto" aria-label="Admin">
      {groups.map(({ title, folds, entries }) => {
        const list = (
          <ul aria-label={title}>
            {entries.map(([section, label, icon]) => (
              <li>
                <a
                  href={section ? paths.to(`/admin/${section}`) : paths.admin()}
                  aria-current={section === current ? 'page' : undefined}
                >
                  <Icon name={icon} />
                  {label}
                </a>
              </li>
            ))}
          </ul>
        )
        return folds ? (
          <details open={entries.some(([section]) => section === current)}>
            <summary>
              <Icon name="storefront" />
              {title}
            </summary>
            {list}
          </details>
        ) : (
          <div>
            {title && <p>{title}</p>}
            {list}
          </div>
        )
      })}
    </nav>
  )
}

export const TopBar: FC = () => {
  const { actor, paths, settings } = useView()
  return (
    <header class="top-bar">
      <button type="button" class="menu-button" popovertarget="menu" aria-label="Menu">
        <Icon name="menu" />
      </button>
      <a class="shop-name" href={paths.admin()}>
        {settings.name}
      </a>
      <a href={paths.home()}>
        <Icon name="shop" />
        <span>View shop</span>
      </a>
      {actor.type === 'staff' && (
        <>
          <a href={paths.admin('account')}>
            <Icon name="customers" />
            <span>{actor.name}</span>
          </a>
          <Form action={paths.admin('logout')} repeatable>
            <button type="submit">
              <Icon name="leave" />
              <span>Sign out</span>
            </button>
          </Form>
        </>
      )}
    </header>
  )
}
