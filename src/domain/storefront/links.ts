import type { Paths } from '../core/paths'

/** The shop's fixed pages. Their names come from the wording, and so in the visitor's language. */
export const PLACES = ['home', 'allProducts', 'allCategories', 'cart', 'account'] as const
/** The automatic footer's headings, which are translated too, and lead nowhere. */
export const HEADINGS = ['shopHeading', 'ordersHeading', 'informationHeading'] as const
export const RECORDS = ['category', 'product', 'page'] as const

export type BuiltIn = (typeof PLACES)[number] | (typeof HEADINGS)[number]
export type RecordType = (typeof RECORDS)[number]
export type Link = { type: BuiltIn } | { type: RecordType; id: string } | { type: 'url'; url: string }

/** `names` has its translated names, by language. */
type Target = { name: string; slug: string; names?: Record<string, string> | null }

/** The records that shoppers can see, by id. A category's `slug` is its whole path. */
export type Targets = Record<RecordType, Record<string, Target | undefined>>

/** Without a `name`, it is called by the wording for `builtIn`. */
export type Destination = { name: string | null; builtIn?: BuiltIn; url: string | null }

function addressOf(type: BuiltIn, paths: Paths): string | null {
  const addresses: Partial<Record<BuiltIn, string>> = {
    home: paths.home(),
    allProducts: paths.products(),
    allCategories: paths.to('/market/categories'),
    cart: paths.to('/cart'),
    account: paths.to('/customers/account'),
  }
  return addresses[type] ?? null
}

/** Merchants copy addresses from the browser, with the base path, as well as typing them without it. */
function typedAddress(url: string, paths: Paths): string {
  const hasBase = `${url.split(/[?#]/)[0]}/`.startsWith(`${paths.base}/`)
  return hasBase ? paths.localize(url) : paths.to(url)
}

/** Undefined for a record that is gone, or hidden from shoppers. */
export function follow(link: Link, targets: Targets, paths: Paths): Destination | undefined {
  if ('url' in link) return { name: link.url, url: typedAddress(link.url, paths) }
  if (!('id' in link)) return { name: null, builtIn: link.type, url: addressOf(link.type, paths) }
  const target = Object.hasOwn(targets[link.type], link.id) && targets[link.type][link.id]
  if (!target) return undefined
  const { name, slug } = target
  if (link.type === 'category') return { name, url: paths.category({ slugPath: slug }) }
  return { name, url: link.type === 'page' ? paths.page({ slug }) : paths.product({ id: link.id, slug }) }
}

/** Nothing that a browser would run, and no path that it would take for another site. */
export function isLinkAddress(url: string): boolean {
  if (/[\s\\]/.test(url)) return false
  return /^\/(?!\/)/.test(url) || (/^(?:https?:\/\/|mailto:|tel:)./i.test(url) && URL.canParse(url))
}
