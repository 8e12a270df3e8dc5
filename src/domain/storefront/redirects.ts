import { addressKey, decoded } from '../core/address-key'

/** The most redirects that are followed for one visitor, who is sent straight to the last. */
export const MOST_HOPS = 5

const ANY_ORIGIN = 'https://shop.invalid'
const OWN_PAGES = /^\/(?:cart|checkout|market\/(?:products|categories)|customers\/(?:account|login|add))?$/
const OWN_FOLDERS = /^\/(?:admin|api|assets|info)(?:\/|$)/

/** A path with its query string and fragment, escaped as a browser would send it. */
export function parsePath(path: string): URL {
  return new URL(ANY_ORIGIN + path)
}

export function segmentsOf({ pathname }: URL): string[] {
  return pathname.split('/').filter(Boolean).map(decoded)
}

/** Merchants copy addresses from the browser, with the base path, as well as typing them without it. */
export function withinShop(url: URL, base: string): URL {
  const path = `${url.pathname}/`.startsWith(`${base}/`) ? url.pathname.slice(base.length) : url.pathname
  return parsePath(`/${path.split('/').filter(Boolean).join('/')}${url.search}${url.hash}`)
}

export function keyOf({ pathname, search }: URL): string {
  return addressKey(pathname + search)
}

/** The shop always answers these itself. */
export function isReserved({ pathname }: URL): boolean {
  return OWN_PAGES.test(pathname) || OWN_FOLDERS.test(pathname)
}

/** Adds a visitor's query string as they sent it, except for what the target sets itself. */
export function withSearch(target: URL, search: string): URL {
  const isFree = (pair: string): boolean => !target.searchParams.has([...new URLSearchParams(pair).keys()][0] ?? '')
  const merged = new URL(target)
  merged.search = [target.search.slice(1), ...search.slice(1).split('&').filter(isFree)].filter(Boolean).join('&')
  return merged
}
