import { Tokenizer } from 'htmlparser2'

export type OpeningTag = { kind: 'open'; name: string; attributes: Map<string, string>; isSelfClosing: boolean }
/** Text and attribute values are as they were written, with their entities. */
export type HtmlToken = OpeningTag | { kind: 'close'; name: string } | { kind: 'text'; text: string }

const ignore = (): void => {}

/** A browser would take the "<" of "a<b" for the start of a tag, and drop the words after it. */
function escapeStraySigns(html: string): string {
  const afterTags = html.lastIndexOf('>') + 1
  return (
    html.slice(0, afterTags).replace(/<(?!!--)(?=[^<>"']*<)/g, '&lt;') + html.slice(afterTags).replaceAll('<', '&lt;')
  )
}

/**
 * Hands over tags and text, without comments and declarations, in linear time. The library's parser is not used, because it
 * searches and shifts a stack of open tags that has no bound.
 */
export function tokenizeHtml(typed: string, take: (token: HtmlToken) => void): void {
  const html = escapeStraySigns(typed)
  let tag: { name: string; attributes: Map<string, string>; start: number } | undefined
  let attribute = { name: '', value: '' }
  const nameAt = (start: number, end: number): string => html.slice(start, end).toLowerCase()
  const endTag = (isSelfClosing: boolean): void => {
    if (tag) take({ kind: 'open', name: tag.name, attributes: tag.attributes, isSelfClosing })
    tag = undefined
  }
  const tokenizer = new Tokenizer(
    { decodeEntities: false, recognizeSelfClosing: true },
    {
      ontext: (start, end) => {
        if (start >= 0 && !tag) take({ kind: 'text', text: html.slice(start, end) })
      },
      onopentagname: (start, end) => {
        tag = { name: nameAt(start, end), attributes: new Map(), start: start - 1 }
      },
      onattribname: (start, end) => {
        attribute = { name: nameAt(start, end), value: '' }
      },
      onattribdata: (start, end) => {
        attribute.value += html.slice(start, end)
      },
      onattribend: () => {
        if (!tag?.attributes.has(attribute.name)) tag?.attributes.set(attribute.name, attribute.value)
      },
      onopentagend: () => endTag(false),
      onselfclosingtag: () => endTag(true),
      onclosetag: (start, end) => take({ kind: 'close', name: nameAt(start, end) }),
      // A quotation mark that never closes would swallow the rest.
      onend: () => tag && take({ kind: 'text', text: html.slice(tag.start) }),
      onattribentity: ignore,
      ontextentity: ignore,
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
    },
  )
  tokenizer.write(html)
  tokenizer.end()
}
