import { shop } from './visit.mjs'

/** Pages of one kind differ only in the record that they show. */
function kindOf({ pathname }) {
  return pathname
    .replace(/^(\/market\/(?:products?|manufacturer)|\/pages)\/(?!add$).+/, '$1/*')
    .replace(/\/(?:[a-z]+_\w+|[A-Z]\d+|\d+)(?=\/|$)/g, '/*')
}

async function linksOf(page) {
  const addresses = await page.$$eval('a[href]:not([download])', (links) => links.map(({ href }) => href))
  return addresses.map((address) => new URL(address)).filter(({ origin }) => origin === shop.url)
}

/**
 * Follows links from the first addresses and inspects one page of each kind, so that a new page is covered once
 * anything links to it. Gives the kinds that it found.
 */
export async function crawl({ page, faults }, { open }, first, isWanted) {
  const queue = first.map((path) => new URL(path, shop.url))
  const seen = new Set()
  for (const url of queue) {
    const kind = kindOf(url)
    if (seen.has(kind) || !isWanted(url.pathname) || /\.(?:csv|xml|json|ndjson)$|\/pdf$/.test(url.pathname)) continue
    seen.add(kind)
    url.hash = ''
    const status = await open(url.href, kind)
    if (status !== 200) faults.push(`${url} is linked to, but answered ${status}`)
    queue.push(...(await linksOf(page)))
  }
  return [...seen]
}
