import { foldAccents } from '../../core/slug'
import type { Target } from './fields'
import { LAST_RESORT, type Names, SHOPIFY, SIMPLE } from './header-names'
import { WOOCOMMERCE } from './woocommerce-names'

export const COMMON_NAMES = [SIMPLE, SHOPIFY, WOOCOMMERCE, LAST_RESORT]

/** Of two columns for one field, the lower rank wins. */
export type Recognized = { target: Target; rank: number }

/** Letter case, accents, spacing and punctuation do not tell headers apart. */
export function headerKey(header: string): string {
  return foldAccents(header).replace(/[^\p{L}\p{N}\p{M}]/gu, '')
}

function patternOf(header: string): string {
  return headerKey(header.slice(0, 200)).replace(/\d+/g, '0')
}

const vocabularies = new WeakMap<Names[], Map<string, Recognized>>()

function vocabulary(tables: Names[]): Map<string, Recognized> {
  const built = vocabularies.get(tables)
  if (built) return built
  const known = new Map<string, Recognized>()
  for (const [target, names] of tables.flatMap((table) => Object.entries(table))) {
    for (const name of names.split('|')) {
      const pattern = patternOf(name.replace('#', '0'))
      if (!known.has(pattern)) known.set(pattern, { target: target as Target, rank: known.size })
    }
  }
  vocabularies.set(tables, known)
  return known
}

const UNIT = /[([（]([^.]{1,10})[)\]）]$|\s([A-Z]{3})$/

/** What follows a field's name, as in "Price [EUR]" or "Price €". The end of "STOCK QTY" is no unit. */
export function unitInHeader(header: string): string | undefined {
  const sign = header.match(/\p{Sc}/u)?.[0]
  if (vocabulary(COMMON_NAMES).has(patternOf(header))) return sign
  const [, bracketed, code] = header.match(UNIT) ?? []
  return bracketed?.trim() ?? code ?? sign
}

const TAKES_UNIT: Target[] = ['price', 'salePrice', 'compareAtPrice', 'weight', 'stock', 'sku', 'description']

export function recognizeHeader(header: string, names: Names[] = COMMON_NAMES): Recognized | undefined {
  const known = vocabulary(names)
  const exact = known.get(patternOf(header))
  if (exact) return exact
  if (/^gtin.*isbn$/.test(patternOf(header))) return known.get('barcode')
  // A unit or a currency may follow: "Weight (kg)", "Price [EUR]", "Price USD".
  const bare = known.get(patternOf(header.slice(0, 200).replace(UNIT, '')))
  return bare && TAKES_UNIT.includes(bare.target) ? { ...bare, rank: bare.rank + known.size } : undefined
}
