// A column that is not understood is left behind with a warning, unless it may change a price, the stock or what
// shoppers see. Then the import stops and asks.
import { foldAccents } from '../../core/slug'
import { PLATFORMS } from './platforms'
import { toAvailability, toBoolean } from './row-reader'
import type { Layout } from './table'
import { type Problem, quote } from './types'

/** `matters` tells a cell that changes something from one that says what happens anyway. */
type Stake = { subject: string; matters(cell: string): boolean }

const words = (list: string): RegExp => new RegExp(`(?:^| )(?:${list})(?: |$)`)

/** What the merchant pays, what others pay, thresholds and records of the past. */
export const BESIDE_THE_POINT = words(
  'costs?|wholesale|trade|dealer|purchas\\w*|buy(?:ing)?|supplier|vendor|competitor|margin|markup|profit|shipping|' +
    'delivery|low|min(?:imum)?|max(?:imum)?|alerts?|reorder|threshold|safety|incoming|ordered|worth|' +
    'last|previous|updated|created|notes?|comments?|bin|shelf|pack|case|carton|box|id|code|url|google|' +
    'length|width|height|depth|weight|volume|rating|tax rate|vat rate|stock value|inventory value|stock location|' +
    '\\w*einkauf\\w*|ek|achat|compra|costo|coste|custo|закуп\\S*|себестоимость',
)
/** "Total stock" is the stock where no other column is, and a sum of others beside one. */
const DERIVED = words('sales|total|per|number')
const REDUCTION = words('discount\\w*|sale|special|promo\\w*|offer|markdown|surcharge|rabatt|remise|descuento|скидка')
const PRICE = words('prices?|pricing|\\w*preis|prix|precio|prezzo|preco|\\w*prijs|\\w*pris|cena|цена|\\S*[価价]\\S*')
const STOCK = words('stocks?|qty|quantit\\w*|inventory|on hand|units|\\w*bestand|anzahl|stuckzahl|количество|остаток')
const SHOWN = words(
  'visible|visibility|enabled|active|online|publish\\w*|live|listed|status|availab\\w*|sellable|for sale|aktiv|actif|activo',
)
const NOT_SHOWN = words('hidden|hide|disabled|inactive|archived?|draft|deleted|private|unlisted|sold out|out of stock')

const isNothing = (cell: string): boolean => toBoolean(cell) === false || /^[^\p{L}1-9]*$|^(?:none|n\/a)$/iu.test(cell)
const saysShown = (cell: string): boolean =>
  toBoolean(cell) ?? toAvailability(cell) ?? /^(?:visible|public|published|active|enabled|live|online)$/i.test(cell)

export function wordsOf(header: string): string {
  return foldAccents(header.replace(/([a-z])([A-Z])/g, '$1 $2'))
    .replace(/[^\p{L}\p{M}]+/gu, ' ')
    .trim()
}

export function whatItMayChange(at: number, layout: Layout): Stake | undefined {
  const header = layout.columns[at]?.header ?? ''
  const { harmless, weighty } = PLATFORMS[layout.format]
  if (layout.outranked?.includes(at) || harmless?.test(header)) return undefined
  if (weighty?.(at, layout)) return { subject: 'the price or the stock', matters: (cell) => /\d/.test(cell) }
  const text = wordsOf(header)
  if (BESIDE_THE_POINT.test(text)) return undefined
  if (DERIVED.test(text) && layout.fields[STOCK.test(text) ? 'stock' : 'price'] !== undefined) return undefined
  const visibility = 'what shoppers can see or buy'
  if (NOT_SHOWN.test(text)) return { subject: visibility, matters: (cell) => !isNothing(cell) }
  if (SHOWN.test(text) && !PRICE.test(text)) return { subject: visibility, matters: (cell) => !saysShown(cell) }
  if (REDUCTION.test(text) || PRICE.test(text)) return { subject: 'the price', matters: (cell) => !isNothing(cell) }
  if (STOCK.test(text)) return { subject: 'the stock', matters: (cell) => /\d/.test(cell) || !saysShown(cell) }
  return undefined
}

export function ask(row: number, column: string, doubt: string): Problem {
  const message = `Column ${quote(column)} ${doubt}. What does it hold? Map it to a field, or to "ignore" (Do not import).`
  return { row, column, message, isQuestion: true }
}

export function questionAbout(at: number, { row, cell }: { row: number; cell: string }, layout: Layout): Problem {
  const subject = whatItMayChange(at, layout)?.subject
  return ask(row, layout.columns[at]?.header ?? '', `is not understood, and ${quote(cell)} may change ${subject}`)
}
