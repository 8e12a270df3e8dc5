import { vi } from 'vitest'
import { unescapeHtml } from './visitor'

export const MARKUP = `</script><img src=x onerror="a('&')">]]>`

/** The first group of every match in a reply, as a browser would read it. */
export function matchesIn({ text }, pattern) {
  return [...text.matchAll(pattern)].map(([, match]) => unescapeHtml(match))
}

export const cardNamesOf = (page) => matchesIn(page, /<h3><a [^>]*>(.*?)<\/a>/g)
export const linkOf = (page, label) => matchesIn(page, new RegExp(`<a [^>]*href="([^"]*)"[^>]*>${label}`, 'g'))[0]
export const offeredVariantOf = (page) => matchesIn(page, /name="variantId" value="(.*?)"/g)[0]

export function jsonLdOf({ text }) {
  return [...text.matchAll(/<script type="application\/ld\+json">(.*?)<\/script>/g)].flatMap(([, json]) =>
    JSON.parse(json),
  )
}

/** What the request log says of one anonymous request. The shop needs `LOG_LEVEL: 'info'`. */
export async function costOf(shop, path, visitor = shop.visitor()) {
  const logged = vi.spyOn(console, 'info').mockImplementation(() => {})
  const reply = await visitor.get(path)
  const entries = logged.mock.calls.map(([line]) => JSON.parse(line))
  logged.mockRestore()
  return { ...entries.find(({ requestId }) => requestId === reply.headers.get('X-Request-Id')), reply }
}
