// What several platforms' descriptions are made of.
import { limits } from '../../../core/limits'
import type { Names } from '../header-names'
import { readStock } from '../read-numbers'
import { type RowReader, toAvailability } from '../row-reader'
import type { Grouping, Options, Row } from '../table'
import { quote } from '../types'

/** For platforms whose files do not say the unit: the merchant adds it to the header. */
export const WEIGHT_WITH_UNIT: Names = { weight: 'Weight (kg)|Weight (g)|Weight (lb)|Weight (lbs)|Weight (oz)' }
export const WEIGHT_LOSS: [RegExp, string] = [
  /^weight$/i,
  'The file does not say the unit of its weights. To carry them over, rename the column "Weight (kg)" or "Weight (lb)".',
]

export function alone({ row }: Row): Grouping {
  return { key: `row:${row}` }
}

/** For files in which only the order of the rows says what belongs together. */
export function startsProduct({ key }: Grouping): Grouping {
  return { key, aliases: ['above'] }
}

export function continuesProduct(row: Row): Grouping {
  return { ...alone(row), parent: 'above' }
}

export function splitAt(separator: string, cell = ''): string[] {
  return cell
    .split(separator)
    .map((item) => item.trim())
    .filter(Boolean)
}

/** As a plain sheet writes a list. */
export function joinList(items: string[]): string {
  return items.map((item) => item.replaceAll(',', '\\,')).join(', ')
}

/** Divides one quantity among variants, so that no more can be sold than there are. */
export function shareStock(product: RowReader, variants: RowReader[]): RowReader[] {
  const stock = product.cell('stock')
  const isCount = variants.length > 1 && stock && toAvailability(stock) === undefined
  const units = isCount ? readStock(product) : undefined
  if (!units) return variants.map((variant) => variant.with({ stock }))
  product.warn('stock', `The quantity of ${units} is divided among the ${variants.length} variants. Check each one.`)
  const [each, rest] = [Math.floor(units / variants.length), units % variants.length]
  return variants.map((variant, at) => variant.with({ stock: String(each + Number(at < rest)) }))
}

/** A variant for every combination of the choices that a product's own row lists. */
export function expandOptions(product: RowReader, choicesIn: (cell: string) => string[]): RowReader[] | undefined {
  let combinations: Options[] = [[]]
  for (const [name, cell] of product.row.options) {
    const choices = [...new Set(choicesIn(cell))]
    if (combinations.length * choices.length > limits.variantsPerProduct) {
      return product.error(null, `The options make more than the limit of ${limits.variantsPerProduct} variants.`)
    }
    const values = choices.length > 0 ? choices : ['']
    combinations = combinations.flatMap((options) => values.map((value): Options => [...options, [name, value]]))
  }
  return shareStock(
    product,
    combinations.map((options) => product.with({}, options)),
  )
}

/** A single variant cannot be hidden, but it can be kept from being sold. */
export function withdrawn(variant: RowReader): RowReader {
  const stock = variant.cell('stock') ?? ''
  const instead = /[1-9]/.test(stock) ? `, not with its stock of ${quote(stock)}` : ''
  variant.warn('published', `The variant was not for sale, so it comes in as sold out${instead}.`)
  return variant.with({ stock: 'sold out' })
}

export function withoutProduct(row: RowReader): undefined {
  return row.error(null, 'The row belongs to a product, but no row above it describes one.')
}
