// Searches as a hurried shopper types them: two words of a product's name, one of them plural or with one slip.
const LETTERS = 'abcdefghijklmnopqrstuvwxyz'
const SHORTEST_WORD = 3
const SHORTEST_CHANGED = 4

export const wordsOf = (name) =>
  name
    .toLowerCase()
    .normalize('NFC')
    .match(/[\p{L}\p{N}]+(?:['’]\p{L}+)?/gu) ?? []

/** Gives whole numbers below a bound, the same ones for the same seed. */
function randomFrom(seed) {
  let state = seed
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor((state / 2 ** 32) * bound)
  }
}

function plural(word) {
  if (/[^aeiou]y$/.test(word)) return `${word.slice(0, -1)}ies`
  return /(?:s|x|z|ch|sh)$/.test(word) ? `${word}es` : `${word}s`
}

const splice = (word, at, removed, added = '') => word.slice(0, at) + added + word.slice(at + removed)

const SLIPS = {
  lost: (word, below) => splice(word, below(word.length), 1),
  added: (word, below) => splice(word, below(word.length + 1), 0, LETTERS[below(26)]),
  changed: (word, below) => splice(word, below(word.length), 1, LETTERS[below(26)]),
  swapped(word, below) {
    const at = below(word.length - 1)
    return splice(word, at, 2, word[at + 1] + word[at])
  },
}

/** Each has the `text` to search for, the `product` that is meant, and the `words` of its name that it came from. */
export function makeQueries(products, count, seed) {
  const below = randomFrom(seed)
  const pick = (items) => items[below(items.length)]
  const usable = products
    .map((product) => ({
      product,
      words: [...new Set(wordsOf(product.name))].filter(
        (word) => /^\p{L}+$/u.test(word) && word.length >= SHORTEST_WORD,
      ),
    }))
    .filter(({ words }) => words.length > 1 && words.some((word) => word.length >= SHORTEST_CHANGED))
  const queries = []
  while (usable.length > 0 && queries.length < count) {
    const { product, words } = pick(usable)
    const right = pick(words.filter((word) => word.length >= SHORTEST_CHANGED))
    const other = pick(words.filter((word) => word !== right))
    const kind = pick(['plural', ...Object.keys(SLIPS)])
    const typed = kind === 'plural' ? plural(right) : SLIPS[kind](right, below)
    if (typed === right || (kind === 'plural' && /[^s]s$/.test(right))) continue
    const pair = words.filter((word) => word === right || word === other)
    queries.push({ product, kind, words: pair, text: pair.map((word) => (word === right ? typed : word)).join(' ') })
  }
  return queries
}
