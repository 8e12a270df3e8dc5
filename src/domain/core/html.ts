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

/** The words of sanitized HTML, for search, feeds and page summaries. It may have been cut off within a tag. */
export function htmlToText(sanitized: string): string {
  const text = sanitized.replace(/<\/?(?:a|b|i|u|em|strong|span|sub|sup)\b[^<>]*>/g, '').replace(/<[^<>]*>?/g, ' ')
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
