// Only what saves HTML imports this file, which keeps the tokenizer out of the storefront.
import { toParagraphs } from './html'
import { type HtmlToken, type OpeningTag, tokenizeHtml } from './html-tokens'
import { limits } from './limits'

const PLAIN_TAGS =
  'p br hr div span b strong i em u s del ins sub sup small mark code pre blockquote h2 h3 h4 h5 h6 ul ol li dl dt dd ' +
  'table caption thead tbody tfoot tr figure figcaption'
const ALLOWED = new Map<string, string[]>([
  ...PLAIN_TAGS.split(' ').map((tag): [string, string[]] => [tag, []]),
  ['a', ['href', 'title']],
  ['img', ['src', 'alt', 'width', 'height']],
  ['td', ['colspan', 'rowspan']],
  ['th', ['colspan', 'rowspan']],
])
const VOID_TAGS = new Set(['br', 'hr', 'img'])
const DROPPED_WITH_CONTENT = new Set('script style iframe object noscript template title svg textarea'.split(' '))
const SAFE_ADDRESS = /^(?:https?:\/\/|mailto:|tel:|\/|#)/i
// Past this depth the markup is noise, and searching the open tags would take quadratic time.
const MOST_OPEN_TAGS = 100
// No character grows by more than this on saving.
const MOST_GROWTH = 8

function escapeText(text: string): string {
  return text.replaceAll('<', '&lt;').replaceAll('>', '&gt;')
}

/** Decodes numbered entities, which could hide an address's scheme, and leaves none that a second pass would decode. */
function cleanValue(value: string): string {
  const decoded = value.replace(/&#(?:x([0-9a-f]+)|(\d+));?/gi, (_, hex?: string, decimal?: string) => {
    const point = hex ? Number.parseInt(hex, 16) : Number(decimal)
    return point <= 0x10ffff ? String.fromCodePoint(point).toWellFormed() : ' '
  })
  const visible = decoded.replace(/[\p{Cc}\ufffe\uffff]/gu, ' ').trim()
  return escapeText(visible.replace(/&(?=#(?:\d|x[0-9a-f]))/gi, '&amp;').replaceAll('"', '&quot;'))
}

function writeTag(name: string, { attributes, isSelfClosing }: OpeningTag): string {
  let tag = name === 'img' && !attributes.has('alt') ? '<img alt=""' : `<${name}`
  for (const [attribute, typed] of attributes) {
    if (!ALLOWED.get(name)?.includes(attribute)) continue
    const value = cleanValue(typed)
    if ((attribute !== 'href' && attribute !== 'src') || SAFE_ADDRESS.test(value)) tag += ` ${attribute}="${value}"`
  }
  return tag + (isSelfClosing ? ' />' : '>')
}

/** What follows an element that is never closed is kept, unless it is code. */
function tokenizeWithoutEmbedded(html: string, take: (token: HtmlToken) => void): void {
  let embedded: { name: string; content: HtmlToken[] } | undefined
  tokenizeHtml(html, (token) => {
    if (token.kind === 'text' || !DROPPED_WITH_CONTENT.has(token.name)) {
      if (embedded) embedded.content.push(token)
      else take(token)
    } else if (token.kind === 'open' && !token.isSelfClosing) embedded ??= { name: token.name, content: [] }
    else if (token.kind === 'close' && token.name === embedded?.name) embedded = undefined
  })
  if (embedded && embedded.name !== 'script' && embedded.name !== 'style') embedded.content.forEach(take)
}

/**
 * Keeps formatting, links and pictures. It closes what was left open and drops stray closing tags, which would break
 * the page around the text. Running it on its own output changes nothing.
 */
export function sanitizeHtml(html: string): string {
  const open: string[] = []
  const close = (from: number): string => open.splice(from).reduceRight((tags, tag) => `${tags}</${tag}>`, '')
  const write = (token: HtmlToken): string => {
    if (token.kind === 'text') return escapeText(token.text)
    // The page has its own h1.
    const name = token.name === 'h1' ? 'h2' : token.name
    if (!ALLOWED.has(name)) return ''
    if (token.kind === 'close') return open.includes(name) ? close(open.lastIndexOf(name)) : ''
    if (VOID_TAGS.has(name)) return writeTag(name, token)
    if (open.length >= MOST_OPEN_TAGS) return ''
    open.push(name)
    return writeTag(name, token)
  }
  const pieces: string[] = []
  tokenizeWithoutEmbedded(html, (token) => pieces.push(write(token)))
  return (pieces.join('') + close(0)).trim()
}

/**
 * Why HTML is too long to keep, if it is. Cleaning adds entities and tags, so the limits are on what comes out of it:
 * whatever has been stored then passes them again.
 */
export function whyTooLong(html: string): string | undefined {
  if (html.length * MOST_GROWTH <= limits.htmlBytes) return undefined
  const clean = sanitizeHtml(html)
  if (clean.replace(/<[^<>]*>/g, '').replace(/&[lg]t;/g, '<').length > limits.description) {
    return `Must have at most ${limits.description.toLocaleString('en-US')} characters.`
  }
  const bytes = new TextEncoder().encode(JSON.stringify(toParagraphs(clean))).length
  if (bytes <= limits.htmlBytes) return undefined
  return `Must have at most ${limits.htmlBytes.toLocaleString('en-US')} bytes with its markup.`
}
