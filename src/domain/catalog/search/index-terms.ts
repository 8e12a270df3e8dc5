// What the search index holds besides a product's plain words.
import { tokensOf } from '../search-text'
import { quantitiesIn } from './quantities'
import { spelledOut } from './word-forms'

/**
 * A private-use character before a term says what kind it is. The index takes it for a letter, and nobody can type it.
 * Each kind so has its own list of products, whereas a filter on a column would walk through every mention of a word.
 */
export const MARK = {
  /** A whole name, SKU or barcode. */
  whole: '\ue000',
  /** A word of the name, or two run together. Looked up whole. */
  word: '\ue001',
  /** A word of the name, or the end of one. Looked up by its beginning too. */
  part: '\ue002',
  /** A stretch of a SKU or barcode. */
  code: '\ue003',
}
/** A translated product's terms in a language begin with its tag between these. The bare mark says that it has some. */
export const LANGUAGE_MARKS = { start: '\ue004', end: '\ue005' }
export const CODE_STRETCH = 6

const CONNECTORS = new Set(['and', 'und', 'et'])
const LONGEST_WORD = 40
// "Laufschuhe" ends in "schuhe", but "womens" must not be found by "mens".
const COMPOUND = { head: 3, tail: 4 }

export const isConnector = (word: string): boolean => CONNECTORS.has(word)
export const compact = (text: string): string => tokensOf(text).join('')

/** What is left of a name or code without its case, spaces, punctuation and "and". */
export function wholeKey(text: string): string {
  return tokensOf(text)
    .filter((word) => !isConnector(word))
    .join('')
}

function endings(word: string, from: number, shortest: number): string[] {
  const letters = [...word]
  if (letters.length > LONGEST_WORD) return []
  const count = Math.max(0, letters.length - shortest - from + 1)
  return Array.from({ length: count }, (_, index) => letters.slice(from + index).join(''))
}

function runTogether(words: string[], count: number): string[] {
  return words.slice(count - 1).map((_, index) => words.slice(index, index + count).join(''))
}

/** Other ways to write what the text holds: "Müller" as mueller, "T-Shirt" as tshirt, "l'été" as ete, and amounts. */
function respellings(text: string): string[] {
  const chunks = text.split(/\s+/).filter((chunk) => chunk.length <= LONGEST_WORD && !/^[A-Za-z]*[.,]?$/.test(chunk))
  const words = [...new Set(chunks)].flatMap((chunk) => {
    const plain = tokensOf(chunk)
    const joined = /[\p{L}\d][-.&/+][\p{L}\d]/u.test(chunk) ? [plain.join('')] : []
    const elided = /^(?:\p{L}|qu)['’](.{3,})/iu.exec(chunk)?.[1] ?? ''
    return [...tokensOf(spelledOut(chunk)), ...joined, ...tokensOf(elided)].filter((word) => !plain.includes(word))
  })
  return [...new Set([...words, ...quantitiesIn(text)])]
}

function modelNumberParts(name: string): string[] {
  return name.split(/\s+/).flatMap((chunk) => {
    if (!/\d/.test(chunk)) return []
    // Only the unit of an amount is a part of it, or "50ml" would find "250ml".
    const isAmount = /^\W*[\d.,]+[^\d]*$/.test(chunk) && quantitiesIn(chunk).length > 0
    return isAmount ? (compact(chunk).match(/\D+$/) ?? []) : endings(compact(chunk), 0, 2)
  })
}

const marked = (mark: string, terms: string[]): string[] => terms.filter(Boolean).map((term) => mark + term)
const besides = (terms: string[], known: string[]): string[] => [...new Set(terms).difference(new Set(known))]

/** The name's own words come first and in order, so that they can be found as a phrase. */
export function productTerms(name: string, otherText: string): string {
  const words = tokensOf(name)
  const respelled = respellings(name)
  // So that "muller" finds "Mueller".
  const unspelled = words.map((word) => word.replace(/(?<=[aou])e(?=..)/g, ''))
  const joined = [words, tokensOf(spelledOut(name))].flatMap((each) => [
    ...runTogether(each, 2),
    ...runTogether(each, 3),
  ])
  const tails = [...words, ...respelled]
    .filter((word) => !/\d/.test(word))
    .flatMap((word) => endings(word, COMPOUND.head, COMPOUND.tail))
  return [
    ...marked(MARK.whole, [...new Set([wholeKey(name), wholeKey(spelledOut(name))])]),
    ...marked(MARK.word, [...words, ...besides([...respelled, ...unspelled, ...joined], words)]),
    ...marked(MARK.part, [...words, ...besides([...respelled, ...tails, ...modelNumberParts(name)], words)]),
    ...respellings(otherText),
  ].join(' ')
}

export function variantTerms(codes: (string | null)[], optionValues: string[]): string {
  const wholes = codes.map((code) => wholeKey(code ?? ''))
  return [...marked(MARK.whole, wholes), ...respellings(optionValues.join(' ; '))].join(' ')
}
