// Turns what was typed into FTS5 queries. Only letters and digits get in, so nothing typed is an operator.
import { fallbacksOf } from '../../core/translations'
import { tokensOf, toSearchQuery } from '../search-text'
import { CODE_STRETCH, compact, isConnector, LANGUAGE_MARKS, MARK, wholeKey } from './index-terms'
import { quantitiesIn } from './quantities'
import { allFormsOf, looseFormsOf, otherFormsOf, spelledOut } from './word-forms'

/** What one typed word may match, and the keys under which the merchant may have given it synonyms. */
type Clause = [match: string, synonymKeys?: string[], ownMark?: string, operator?: ' OR ' | ' AND ' | ' NOT ']

/** A product must meet every clause, unless one names another operator. `mark` goes before each word of a synonym. */
export type Match = { clauses: Clause[]; mark?: string }

export type SearchPlan = {
  /** From the best kind of match to the widest. */
  ranks: Match[]
  inName: Match
  /** The words as typed, whole. Unlike a prefix, a whole word is read no further than is needed. */
  plain: Match
  /** Everything that the search finds. */
  anywhere: Match
}

type Word = {
  tokens: string[]
  /** As one token, with each way to spell its accents. */
  spellings: string[]
  /** Run together with a neighbor, or as an amount. */
  joined: string[]
  synonymKeys: string[]
}

const MOST_WORDS = 12
export const MOST_SYNONYM_WORDS = 4
const SHORTEST_CODE_PART = 3
const BETWEEN_WORDS = /\s+|(?<=\p{L}{3})[&,/+;](?=\p{L}{3})/u

export const phrase = (tokens: string[], mark = ''): string => `"${tokens.map((token) => mark + token).join(' ')}"`
const each = (terms: string[], mark = ''): string[] => terms.map((term) => phrase([term], mark))
const anyOf = (matches: string[]): string => [...new Set(matches)].join(' OR ')

/** "And" is left out, since a name may have "&" in its place. */
export function typedWords(typed: string): string[] {
  const words = typed.split(BETWEEN_WORDS).filter((word) => compact(word))
  const meaningful = words.filter((word) => !isConnector(compact(word)))
  return (meaningful.length > 0 ? meaningful : words).slice(0, MOST_WORDS)
}

/** The runs of up to `longest` words that include the one at `index`. */
function runsAround(words: string[], index: number, longest: number): string[][] {
  const runs: string[][] = []
  for (let start = Math.max(0, index - longest + 1); start <= index; start++) {
    for (let end = index + 1; end <= Math.min(words.length, start + longest); end++) runs.push(words.slice(start, end))
  }
  return runs
}

function readWords(typed: string): Word[] {
  const words = typedWords(typed)
  const compacted = words.map(compact)
  return words.map((word, index) => {
    const pairs = runsAround(compacted, index, 2).filter((run) => run.length === 2)
    const amounts = runsAround(words, index, 2)
      .filter((run) => /^[\d.,]+[\s-]?[^\d\s]+$/.test(run.join(' ')))
      .flatMap((run) => quantitiesIn(run.join(' ')))
    return {
      tokens: tokensOf(word),
      spellings: [...new Set([compact(word), compact(spelledOut(word))])],
      joined: [...pairs.map((pair) => pair.join('')), ...amounts],
      synonymKeys: runsAround(compacted, index, MOST_SYNONYM_WORDS).flatMap((run) => allFormsOf(run.join(''))),
    }
  })
}

function wholeInName({ tokens, spellings, joined }: Word): string[] {
  return [phrase(tokens, MARK.word), ...each([...spellings, ...joined], MARK.word)]
}

function partlyInName(word: Word): string[] {
  const { tokens, spellings, joined } = word
  const forms = [...spellings, ...joined].flatMap(otherFormsOf)
  return [
    ...wholeInName(word),
    ...[phrase(tokens, MARK.part), ...each(spellings, MARK.part)].map((match) => `${match}*`),
    ...each(forms, MARK.word),
    ...each([...joined, ...forms, ...spellings.flatMap(looseFormsOf)], MARK.part),
  ]
}

/** The index holds only short stretches of a code, so a longer part must have all of those that cover it. */
function inCode(part: string): string[] {
  const letters = [...part]
  if (letters.length < SHORTEST_CODE_PART) return []
  if (letters.length < CODE_STRETCH) return [`${phrase([part], MARK.code)}*`]
  const stretches = Array.from({ length: Math.ceil(letters.length / 3) - 1 }, (_, index) => {
    const start = Math.min(3 * index, letters.length - CODE_STRETCH)
    return letters.slice(start, start + CODE_STRETCH).join('')
  })
  return [`(${each(stretches, MARK.code).join(' AND ')})`]
}

function inTextOrCode({ tokens, spellings, joined }: Word): string[] {
  const lettersApartFromDigits = tokens.flatMap((token) => token.match(/\d+|\D+/g) ?? [])
  const otherPhrases = otherFormsOf(tokens.at(-1) ?? '').map((form) => phrase(tokens.with(-1, form)))
  return [
    ...[phrase(tokens), ...each(spellings)].map((match) => `${match}*`),
    ...each([...joined, ...spellings.flatMap(otherFormsOf)]),
    ...otherPhrases,
    ...(lettersApartFromDigits.length > tokens.length ? [phrase(lettersApartFromDigits)] : []),
    ...inCode(tokens.join('')),
  ]
}

const only = (match: string): Match => ({ clauses: [[match]] })

const markOf = (tag: string): string =>
  LANGUAGE_MARKS.start + tag.toLowerCase().replaceAll('-', '') + LANGUAGE_MARKS.end

/** Stretches of codes are indexed once for all languages. */
function withMark(match: string, mark: string): string {
  return match.replace(/"([^"]+)"/g, (whole, words: string) =>
    words.startsWith(MARK.code) ? whole : phrase(words.split(' '), mark),
  )
}

/** Finds each product by its closest translation, and by the original only if it has none. NOT binds first, OR last. */
function inLanguages({ clauses, mark = '' }: Match, tags: string[]): Match {
  const marks = [...tags.map(markOf), '']
  const alternatives = marks.flatMap((own, place): Clause[] => [
    ...clauses.map(
      ([match, keys = []], index): Clause => [withMark(match, own), keys, own + mark, index ? ' AND ' : ' OR '],
    ),
    ...marks.slice(0, place).map((closer): Clause => [phrase([closer]), [], '', ' NOT ']),
  ])
  return { clauses: alternatives }
}

/** With `exact`, each word must begin a word of the product, and nothing else will do. */
export function planSearch(typed: string, exact = false, language?: string): SearchPlan {
  const plan = planInOriginal(typed, exact)
  if (!language) return plan
  const widened = (match: Match): Match => inLanguages(match, fallbacksOf(language))
  return {
    ranks: plan.ranks.map(widened),
    inName: widened(plan.inName),
    plain: widened(plan.plain),
    anywhere: widened(plan.anywhere),
  }
}

function planInOriginal(typed: string, exact: boolean): SearchPlan {
  const words = readWords(typed)
  if (exact || words.length === 0) {
    const asTyped = only(toSearchQuery(typed))
    const inName = only(`{name codes} : (${toSearchQuery(typed)})`)
    return { ranks: [inName, asTyped], inName, plain: asTyped, anywhere: asTyped }
  }
  const matching = (ways: (word: Word) => string[], mark?: string): Match => ({
    clauses: words.map((word) => (mark === undefined ? [anyOf(ways(word))] : [anyOf(ways(word)), word.synonymKeys])),
    mark,
  })
  const inName = matching(partlyInName, MARK.part)
  const plain = matching(({ tokens }) => [phrase(tokens)])
  const whole = phrase([wholeKey(typed)], MARK.whole)
  // A whole name or code matches however it is spaced, which its words one by one may not.
  const widest = matching((word) => [...partlyInName(word), ...inTextOrCode(word), whole], '')
  // The ranks before it have found every name with a lone word, and prefixes are the costly part of a search.
  const last = words.length === 1 ? matching(inTextOrCode, '') : widest
  return { ranks: [only(whole), matching(wholeInName), inName, plain, last], inName, plain, anywhere: widest }
}
