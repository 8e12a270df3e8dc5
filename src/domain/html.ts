import xss from 'xss'

// The package is CommonJS, and its types describe the members only as named exports.
const { FilterXSS, escapeAttrValue, friendlyAttrValue } = xss as unknown as typeof import('xss')

const PLAIN_TAGS =
  'p br hr div span b strong i em u s del ins sub sup small mark code pre blockquote h2 h3 h4 h5 h6 ul ol li dl dt dd ' +
  'table caption thead tbody tfoot tr figure figcaption'
const ALLOWED: Record<string, string[]> = {
  ...Object.fromEntries(PLAIN_TAGS.split(' ').map((tag) => [tag, []])),
  a: ['href', 'title'],
  img: ['src', 'alt', 'width', 'height'],
  td: ['colspan', 'rowspan'],
  th: ['colspan', 'rowspan'],
}
const VOID_TAGS = new Set(['br', 'hr', 'img'])
const DROPPED_WITH_CONTENT = ['script', 'style', 'iframe', 'object', 'noscript', 'template', 'title', 'svg', 'textarea']
const SAFE_ADDRESS = /^(?:https?:\/\/|mailto:|tel:|\/|#)/i

const filter = new FilterXSS({
  whiteList: ALLOWED,
  stripIgnoreTag: true,
  stripIgnoreTagBody: DROPPED_WITH_CONTENT,
  // The page has its own h1.
  onTag: (tag, _html, { isClosing }) => (tag === 'h1' ? (isClosing ? '</h2>' : '<h2>') : undefined),
  onTagAttr: (_tag, name, value, isAllowed) => {
    if (!isAllowed) return ''
    const text = friendlyAttrValue(value)
    if ((name === 'href' || name === 'src') && !SAFE_ADDRESS.test(text)) return ''
    return `${name}="${escapeAttrValue(text)}"`
  },
})

/** Closes what was left open and drops stray closing tags, which would otherwise break the page around the text. */
function balanceTags(html: string): string {
  const open: string[] = []
  const close = (from: number): string => open.splice(from).reduceRight((tags, tag) => `${tags}</${tag}>`, '')
  const balanced = html.replace(/<(\/?)([a-z0-9]+)[^>]*>/g, (whole, closing: string, tag: string) => {
    if (VOID_TAGS.has(tag)) {
      if (closing) return ''
      return tag === 'img' && !whole.includes(' alt="') ? whole.replace('<img', '<img alt=""') : whole
    }
    if (closing) {
      const at = open.lastIndexOf(tag)
      return at < 0 ? '' : close(at)
    }
    // Past this depth the markup is noise, and searching the stack would take quadratic time.
    if (open.length >= 100) return ''
    open.push(tag)
    return whole
  })
  return balanced + close(0)
}

/** Keeps formatting, links and pictures. Running it on its own output changes nothing. */
export function sanitizeHtml(html: string): string {
  // The filter would take the "<" of "1 < 2" for the start of a tag, and drop the text after it.
  const lastTagEnd = html.lastIndexOf('>')
  const escaped = html.replace(/<([a-z/!?]?)/gi, (whole, next: string, at: number) =>
    next && at < lastTagEnd ? whole : `&lt;${next}`,
  )
  return balanceTags(filter.process(escaped)).trim()
}

const ENTITIES: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  nbsp: ' ',
  rsquo: '’',
  lsquo: '‘',
  rdquo: '”',
  ldquo: '“',
  ndash: '–',
  mdash: '—',
  hellip: '…',
  copy: '©',
  reg: '®',
  trade: '™',
  deg: '°',
  euro: '€',
  times: '×',
  szlig: 'ß',
}
const ACCENTS: Record<string, string> = {
  grave: '\u0300',
  acute: '\u0301',
  circ: '\u0302',
  tilde: '\u0303',
  uml: '\u0308',
  ring: '\u030a',
  cedil: '\u0327',
}

export function decodeEntities(text: string): string {
  return text.replace(/&(?:#(\d{1,7})|#x([0-9a-f]{1,6})|([a-z]{2,8}));/gi, (whole, decimal, hex, name?: string) => {
    if (name) {
      if (Object.hasOwn(ENTITIES, name)) return ENTITIES[name] ?? whole
      const accent = ACCENTS[name.slice(1)]
      return typeof accent === 'string' ? `${name[0]}${accent}`.normalize('NFC') : whole
    }
    const point = decimal ? Number(decimal) : Number.parseInt(hex, 16)
    return point >= 32 && point <= 0x10ffff ? String.fromCodePoint(point).toWellFormed() : ' '
  })
}

/** The words of sanitized HTML, for search, feeds and page summaries. */
export function htmlToText(sanitized: string): string {
  const text = sanitized.replace(/<\/?(?:a|b|i|u|em|strong|span|sub|sup)\b[^>]*>/g, '').replace(/<[^>]*>/g, ' ')
  return decodeEntities(text).replace(/\s+/g, ' ').trim()
}

/** Line breaks in text without block tags are meant to show. */
export function toParagraphs(text: string): string {
  if (!text.includes('\n') || /<(?:p|div|br|ul|ol|table|h\d)\b/i.test(text)) return text
  return text
    .split(/\n{2,}/)
    .map((paragraph) => `<p>${paragraph.replaceAll('\n', '<br>')}</p>`)
    .join('')
}
