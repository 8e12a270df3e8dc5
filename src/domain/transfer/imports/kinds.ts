import type { Scope } from '../../core/access.ts'

type About = {
  /** One of what the file holds, and several. */
  nouns: [one: string, many: string]
  /** Importing needs its `:write`, and reading the report its `:read`. */
  area: 'catalog' | 'customers' | 'orders' | 'settings'
  /** The admin's page that lists what was imported. */
  page: string
  /** The file and the report's details are kept for an hour only, and not past the import. */
  isPersonal?: true
}

const ABOUT = {
  products: { nouns: ['product', 'products'], area: 'catalog', page: 'products' },
  customers: { nouns: ['customer', 'customers'], area: 'customers', page: 'customers', isPersonal: true },
  orders: { nouns: ['past order', 'past orders'], area: 'orders', page: 'orders', isPersonal: true },
  tax_rates: { nouns: ['tax rate', 'tax rates'], area: 'settings', page: 'tax-rates' },
  redirects: { nouns: ['redirect', 'redirects'], area: 'settings', page: 'redirects' },
  translations: { nouns: ['translation', 'translations'], area: 'catalog', page: 'products' },
} satisfies Record<string, About>

export type KindName = keyof typeof ABOUT

export const KINDS: Record<KindName, About> = ABOUT
export const KIND_NAMES = Object.keys(KINDS) as [KindName, ...KindName[]]

export function scopeFor(kind: KindName | 'pictures' | undefined, right: 'read' | 'write'): Scope {
  return `${KINDS[!kind || kind === 'pictures' ? 'products' : kind].area}:${right}`
}
