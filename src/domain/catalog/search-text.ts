import { foldAccents } from '../core/slug'

// These scripts put no spaces between words. Each character is indexed alone and found again as part of a phrase.
const UNSPACED =
  /([\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ー])/gu
// Marks that writers of Greek, Hebrew and Arabic add or omit at will.
const OPTIONAL_MARKS = /(\p{sc=Greek})\p{M}+|[\u0591-\u05c7]|[\u064b-\u065f]/gu
const MAX_TERMS = 12

export function tokensOf(text: string): string[] {
  const folded = /^[\x20-\x7e]*$/.test(text)
    ? text.toLowerCase()
    : foldAccents(text)
        .replaceAll('ё', 'е')
        .normalize('NFD')
        .replace(OPTIONAL_MARKS, '$1')
        .normalize('NFC')
        .replace(UNSPACED, ' $1 ')
  return folded.replace(/['’]/g, '').match(/[\p{L}\p{N}\p{M}]+/gu) ?? []
}

/** Text in the form that the search index holds. */
export function toSearchText(...texts: (string | null)[]): string {
  return tokensOf(texts.filter(Boolean).join(' ')).join(' ')
}

/** An FTS5 query that wants every word, each as a prefix. Only letters and digits get in, so nothing is an operator. */
export function toSearchQuery(typed: string): string {
  const phrases = typed
    .split(/\s+/)
    .map((word) => tokensOf(word).join(' '))
    .filter(Boolean)
    .slice(0, MAX_TERMS)
  // A code is also named whole, so that an exact match ranks first. For plain words that would only double the work.
  const wanted = (phrase: string): string => (/[\d ]/.test(phrase) ? `("${phrase}" OR "${phrase}"*)` : `"${phrase}"*`)
  return phrases.map(wanted).join(' AND ') || '""'
}
