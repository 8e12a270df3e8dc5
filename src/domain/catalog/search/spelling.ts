import { compact } from './index-terms'
import { singularsOf } from './word-forms'

export type KnownWord = { word: string; count: number }

/** A typed word, whether it finds anything by itself, and words of the catalog that may be near it. */
export type Suspect = { typed: string; isFound: boolean; nearby: KnownWord[] }

type Guess = { words: string[]; cost: number }

const MOST_GUESSES = 30
const TWO_SLIPS_FROM = 8

/** A word with a digit is never corrected: the next model number is another product. Three letters need company. */
export function isCorrectable(typed: string, isAlone: boolean): boolean {
  return (isAlone ? /^[\p{L}\p{M}]{4,30}$/u : /^[\p{L}\p{M}]{3,30}$/u).test(compact(typed))
}

export function halvesOf(word: string): [string, string][] {
  const letters = [...word]
  return letters.slice(1).map((_, index) => [letters.slice(0, index + 1).join(''), letters.slice(index + 1).join('')])
}

/** Whether so many slips turn one word into the other. A slip is a letter added, lost or changed, or two swapped. */
function isWithin(slips: number, a: string, b: string): boolean {
  if (a === b) return true
  if (slips === 0 || Math.abs(a.length - b.length) > slips) return false
  let same = 0
  while (a[same] === b[same]) same++
  const rest = (ofA: number, ofB: number): boolean => isWithin(slips - 1, a.slice(same + ofA), b.slice(same + ofB))
  return rest(1, 1) || rest(1, 0) || rest(0, 1) || (a[same] === b[same + 1] && a[same + 1] === b[same] && rest(2, 2))
}

function costOf(typed: string, word: string): number | undefined {
  // A changed letter is the likeliest way to land on an unrelated word, and few people miss the first.
  const isChanged = typed.length === word.length && [...typed].sort().join() !== [...word].sort().join()
  if (isWithin(1, typed, word)) return 1 + (isChanged ? 0.2 : 0) + (typed[0] === word[0] ? 0 : 0.1)
  if (singularsOf(typed).some((singular) => singular.length > 3 && isWithin(1, singular, word))) return 1.6
  return typed.length >= TWO_SLIPS_FROM && isWithin(2, typed, word) ? 2 : undefined
}

const cheapest = (guesses: Guess[]): Guess[] => guesses.sort((a, b) => a.cost - b.cost).slice(0, MOST_GUESSES)

function replacementsOf({ typed, nearby }: Suspect): Guess[] {
  const folded = compact(typed)
  const known = new Set(nearby.map(({ word }) => word))
  const respelled = nearby.flatMap(({ word, count }) => {
    const cost = word === folded ? undefined : costOf(folded, word)
    return cost === undefined ? [] : { words: [word], cost: cost + 0.05 / count }
  })
  const split = halvesOf(folded)
    .filter(([head, tail]) => known.has(head) && [tail, ...singularsOf(tail)].some((form) => known.has(form)))
    .map((words) => ({ words, cost: 1.5 }))
  return cheapest([...respelled, ...split])
}

/** What may have been meant, likeliest first. If every word is found by itself, one may have slipped into another. */
export function guessSearches(suspects: Suspect[]): string[] {
  const kept = ({ typed }: Suspect): Guess[] => [{ words: [typed], cost: 0 }]
  const replacing = (isWrong: (suspect: Suspect) => boolean): Guess[] =>
    suspects
      .map((suspect) => (isWrong(suspect) ? replacementsOf(suspect) : kept(suspect)))
      .reduce((starts, nexts) =>
        cheapest(
          starts.flatMap((start) =>
            nexts.map((next) => ({ words: [...start.words, ...next.words], cost: start.cost + next.cost })),
          ),
        ),
      )
  const guesses = suspects.every(({ isFound }) => isFound)
    ? cheapest(suspects.flatMap((wrong) => replacing((suspect) => suspect === wrong)))
    : replacing(({ isFound }) => !isFound)
  return guesses.map(({ words }) => words.join(' '))
}

/** Gives corrected words their accents back, as the text of a product that they found has them. */
export function withAccents(corrected: string, typed: string, text: string): string {
  const written = new Map(
    text
      .toLowerCase()
      .match(/[\p{L}\p{M}]+/gu)
      ?.map((word) => [compact(word), word]),
  )
  const own = typed.split(/\s+/)
  return corrected.replace(/\S+/g, (word) => (own.includes(word) ? word : (written.get(word) ?? word)))
}
