import { type SQL, sql } from 'drizzle-orm'
import { all, constant, each, type Read, selectRaw, selectValue } from '../../../db/read'
import { listOf } from '../../../db/statement'
import { compact } from '../../../domain/catalog/search/index-terms'
import { type Match, planSearch, typedWords } from '../../../domain/catalog/search/search-plan'
import { guessSearches, halvesOf, isCorrectable, type KnownWord } from '../../../domain/catalog/search/spelling'
import { singularsOf } from '../../../domain/catalog/search/word-forms'
import { fallbacksOf } from '../../../domain/core/translations'
import type { Shop } from '../../core/shop'
import { MATCHES_ATTEMPT } from './search-sql'

const MOST_NEARBY = 1_000
const MOST_CORRECTED_WORDS = 6

/** One slip leaves the start or the end of a word as it was: two letters of a long word, and one of a short. */
function wordsNear(typed: string, prefix: string): Read<KnownWord[]> {
  const word = compact(typed)
  const { length } = [...word]
  const kept = length > 4 ? 2 : 1
  const forms = [word, ...singularsOf(word)].map((form) => [...form])
  const prefixed = (words: string[]): SQL => listOf(words.map((one) => prefix + one))
  const starts = (letters: number): string[] => forms.map((form) => form.slice(0, letters).join(''))
  const ends = (letters: number): string[] => forms.map((form) => form.slice(-letters).join(''))
  const isAsLong = sql`length BETWEEN ${length - 2} AND ${length + kept}`
  const halves = halvesOf(word).flatMap(([head, tail]) => [head, tail, ...singularsOf(tail)])
  return selectRaw<KnownWord>(sql`SELECT word, count FROM search_words WHERE word IN ${prefixed(halves)}
    UNION SELECT word, count FROM search_words WHERE first IN ${prefixed(starts(1))} AND ${isAsLong}
      AND substr(word, 1, ${prefix.length + kept}) IN ${prefixed(starts(kept))}
    UNION SELECT word, count FROM search_words
      WHERE last IN ${prefixed(ends(1))} AND ${isAsLong} AND substr(word, ${-kept}) IN ${listOf(ends(kept))}
    ORDER BY count DESC, word LIMIT ${sql.raw(String(MOST_NEARBY))}`).map((rows) =>
    rows.map((row) => ({ ...row, word: row.word.slice(prefix.length) })),
  )
}

/** The language's own words, and the original's, which its untranslated products go by. */
function wordsNearIn(typed: string, language: string | undefined): Read<KnownWord[]> {
  const prefixes = [...fallbacksOf(language).map((tag) => `${tag}:`), '']
  return each(prefixes.map((prefix) => wordsNear(typed, prefix))).map((lists) => [
    ...new Map(lists.flat().map((known) => [known.word, known])).values(),
  ])
}

/** The place of the first match that finds a product with one of the statuses. */
function firstToFind(tries: Match[], statuses: readonly string[]): Read<number | undefined> {
  return selectValue(sql`SELECT attempt.key FROM json_each(${JSON.stringify(tries)}) attempt WHERE EXISTS (
    SELECT 1 FROM product_search CROSS JOIN product_cards l ON l.product_key = product_search.rowid
    WHERE ${MATCHES_ATTEMPT} AND l.status IN ${listOf(statuses)}) LIMIT 1`)
}

/**
 * For a search that found nothing: finds what was meant, and reads its results. Gives nothing if the words are right
 * and only the filters leave no product. It draws only on the words of active products.
 */
export async function correctSearch<T>(
  shop: Shop,
  { typed, statuses, language }: { typed: string; statuses: readonly string[]; language?: string },
  resultsOf: (corrected: string) => Read<T>,
): Promise<{ corrected: string; results: T } | undefined> {
  const words = typedWords(typed)
  const mayCorrect = (word: string): boolean => isCorrectable(word, words.length === 1)
  if (words.length > MOST_CORRECTED_WORDS || !words.some(mayCorrect)) return undefined

  const finds = (text: string): Read<boolean> =>
    firstToFind([planSearch(text, false, language).anywhere], statuses).map((place) => place !== undefined)
  const suspectOf = (word: string) =>
    all({
      typed: constant(word),
      isFound: finds(word),
      nearby: mayCorrect(word) ? wordsNearIn(word, language) : constant([]),
    })
  const { isRight, suspects } = await shop.db.read(all({ isRight: finds(typed), suspects: each(words.map(suspectOf)) }))
  const guesses = isRight ? [] : guessSearches(suspects)
  const [likeliest] = guesses
  if (likeliest === undefined) return undefined

  // A word that the shop knows is replaced only on the strong evidence of a product's name.
  const plans = guesses.map((guess) => planSearch(guess, false, language))
  const wider = suspects.every(({ isFound }) => isFound) ? [] : plans.map(({ anywhere }) => anywhere)
  const tries = [...plans.map(({ inName }) => inName), ...wider]
  const { place, results } = await shop.db.read(
    all({ place: firstToFind(tries, statuses), results: resultsOf(likeliest) }),
  )
  const corrected = place === undefined ? undefined : guesses[place % guesses.length]
  if (corrected === undefined) return undefined
  return { corrected, results: corrected === likeliest ? results : await shop.db.read(resultsOf(corrected)) }
}
