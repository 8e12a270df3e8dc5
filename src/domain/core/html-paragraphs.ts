import { decodeEntities, htmlToText } from './html'

const LINK = /<a\b[^<>]*\bhref="((?:https?:\/\/|mailto:)[^"<>]*)"[^<>]*>([^<>]*)<\/a>/g
const LIST_TAG = /<(\/?)(ol|ul|li)\b[^<>]*>/g

function withAddresses(html: string): string {
  return html.replace(LINK, (_, href: string, label: string) => {
    const address = href.replace(/^mailto:/, '')
    return decodeEntities(label).trim() === decodeEntities(address) ? label : `${label} (${address})`
  })
}

/** Clauses cite each other by number, so a numbered list keeps its numbers. */
function withListMarks(html: string): string {
  const counts: (number | undefined)[] = []
  return html.replace(/(<li\b[^<>]*>)\s*<p\b[^<>]*>/g, '$1').replace(LIST_TAG, (_, closing: string, name: string) => {
    if (name !== 'li') {
      if (closing) counts.pop()
      else counts.push(name === 'ol' ? 0 : undefined)
      return '<p>'
    }
    if (closing) return ''
    const count = counts.at(-1)
    if (count === undefined) return '<br>• '
    counts[counts.length - 1] = count + 1
    return `<br>${count + 1}. `
  })
}

/** Sanitized HTML as paragraphs of plain text, with its line breaks, list marks and links' addresses. */
export function htmlToParagraphs(sanitized: string): string[] {
  return withListMarks(withAddresses(sanitized))
    .split(/<\/?(?:p|div|h\d|table|blockquote|pre|dl|hr)\b[^<>]*>/)
    .map((block) =>
      block
        .split(/<(?:br|tr|dt|dd)\b[^<>]*>/)
        .map(htmlToText)
        .filter(Boolean)
        .join('\n'),
    )
    .filter(Boolean)
}
