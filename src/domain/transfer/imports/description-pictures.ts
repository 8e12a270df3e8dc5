// Sanitized HTML has `src` only on pictures, always in double quotes.
import { decodeEntities } from '../../core/html'

const SOURCE = /(<img\b[^<>]*? src=")([^"<>]*)/g

/** The addresses, as they are written, of the pictures that are hosted elsewhere. */
export function linkedPicturesIn(sanitized: string): string[] {
  const sources = Array.from(sanitized.matchAll(SOURCE), ([, , source = '']) => source)
  return [...new Set(sources.filter((source) => /^(?:https?:)?\/\//.test(source)))]
}

export function addressOf(source: string): string {
  return decodeEntities(source).replace(/^\/\//, 'https://')
}

/** `replacement` gives a picture's new address, or undefined to keep it. */
export function withPictures(sanitized: string, replacement: (source: string) => string | undefined): string {
  return sanitized.replace(SOURCE, (_, start: string, source: string) => start + (replacement(source) ?? source))
}

/** An export gives the shop's own pictures whole addresses, so that they show wherever the file goes. */
export function withWholeAddresses(sanitized: string, shopUrl: string): string {
  return withPictures(sanitized, (source) => (/^\/(?!\/)/.test(source) ? new URL(shopUrl).origin + source : undefined))
}
