import { domainToUnicode } from 'node:url'

export const EMAIL_LENGTH = 254

// RFC 5321's characters and, by RFC 6531, any visible one beyond ASCII. Persian and Indic words need the two joiners.
const ATOM = /^(?:[\w!#$%&'*+/=?^`{|}~-]|[^\p{ASCII}\p{Cc}\p{Cf}\p{Cs}\p{Z}\ufffe\uffff]|\u200c|\u200d)+$/u
// Mail software reads these as the start of another address or as encoded text, even between quotation marks.
const MISLEADING = /[<>@]|=\?.*\?=/
const DOMAIN = /^(?:[a-z0-9][a-z0-9-]*\.)+(?:[a-z]{2,}|xn--[a-z0-9-]+)$/

function isPlain(localPart: string): boolean {
  return localPart.split('.').every((atom) => ATOM.test(atom))
}

function toLocalPart(typed: string): string | undefined {
  const text = typed.toLowerCase().normalize('NFC')
  if (MISLEADING.test(text)) return undefined
  if (isPlain(text)) return text
  const content = /^"((?:[^"\\]|\\.)+)"$/.exec(text)?.[1]?.replace(/\\(.)/g, '$1').normalize('NFC')
  if (!content || MISLEADING.test(content) || !ATOM.test(content.replace(/[ -~]/g, 'a'))) return undefined
  return isPlain(content) ? content : `"${content.replace(/["\\]/g, '\\$&')}"`
}

function toDomain(typed: string): string | undefined {
  if (/[^\w.\P{ASCII}-]/u.test(typed)) return undefined
  const domain = /\P{ASCII}/u.test(typed) ? URL.parse(`http://${typed}`)?.hostname : typed.toLowerCase()
  return domain && DOMAIN.test(domain) ? domain : undefined
}

/**
 * The one spelling under which a mailbox is stored, compared and sent to: lower case, composed accents, and the domain
 * in punycode, as email providers want it. Undefined for what is no address.
 */
export function toMailbox(typed: string): string | undefined {
  if (typed.length > EMAIL_LENGTH) return undefined
  // Chinese and Japanese keyboards type full-width forms of ASCII.
  const text = typed.trim().replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
  const at = text.lastIndexOf('@')
  const localPart = at > 0 ? toLocalPart(text.slice(0, at)) : undefined
  const domain = localPart && toDomain(text.slice(at + 1))
  const mailbox = domain && `${localPart}@${domain}`
  return mailbox && mailbox.length <= EMAIL_LENGTH ? mailbox : undefined
}

/** A stored address as its owner writes it, with the domain in its own script. */
export function readableEmail(mailbox: string): string {
  const at = mailbox.lastIndexOf('@') + 1
  if (!mailbox.includes('xn--', at)) return mailbox
  const readable = mailbox.slice(0, at) + domainToUnicode(mailbox.slice(at))
  return toMailbox(readable) === mailbox ? readable : mailbox
}

/** What stored addresses start with, for a whole address or the start of one as typed into a search box. */
export function emailPrefix(typed: string): string {
  return toMailbox(typed) ?? typed.toLowerCase().normalize('NFC')
}

/** In a link, `?`, `&`, `%` and `#` would end the address or change it. */
export function mailtoLink(mailbox: string): string {
  return `mailto:${mailbox.split('@').map(encodeURIComponent).join('@')}`
}
