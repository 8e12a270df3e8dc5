import { withSortableNumbers } from './number-order'

const SIZES = ['xxxs', 'xxs', 'xs', 's', 'm', 'l', 'xl', 'xxl', 'xxxl', 'xxxxl', 'xxxxxl', 'xxxxxxl']
const SIZE_WORDS: Record<string, string> = { small: 's', medium: 'm', large: 'l' }

let collator: Intl.Collator | undefined

function sizeRank(value: string): number {
  const letters = value
    .toLowerCase()
    .replace(/small|medium|large/, (word) => SIZE_WORDS[word] ?? word)
    .replace(/^([2-6])x/, (_, count) => 'x'.repeat(Number(count)))
    .replace(/[- ]/g, '')
  return SIZES.includes(letters) ? SIZES.indexOf(letters) : SIZES.length
}

/** Clothing sizes from small to large, then the rest alphabetically, with 8 before 10. */
export function inNaturalOrder<Item>(items: Item[], textOf: (item: Item) => string): Item[] {
  collator ??= new Intl.Collator('en')
  const { compare } = collator
  return items
    .map((item) => ({ item, text: withSortableNumbers(textOf(item)), rank: sizeRank(textOf(item)) }))
    .sort((a, b) => a.rank - b.rank || compare(a.text, b.text))
    .map(({ item }) => item)
}
