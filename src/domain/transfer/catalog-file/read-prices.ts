import { limits } from '../../core/limits'
import { isSignOf } from './numbers'
import { readDate } from './read-dates'
import { readDiscountRate, readMoney } from './read-numbers'
import type { RowReader } from './row-reader'
import { type FileVariant, quote } from './types'

type Prices = Pick<FileVariant, 'unitPrice' | 'hasBlankPrice' | 'compareAtPrice' | 'reducesStoredPrice' | 'sale'>

/** Null for a blank cell, and undefined without a column. */
type Amount = number | null | undefined

export function isOwnCurrency(cell: string, currency: string): boolean {
  return isSignOf(cell.normalize('NFKC'), currency)
}

export function currencyMismatch(cell: string, currency: string): string {
  const cure = `Change the shop's currency, or map the column to "ignore" (Do not import) to take the prices as ${currency}.`
  return `The prices are in ${quote(cell)}, and the shop's are in ${currency}. ${cure}`
}

function checkCurrency(reader: RowReader): void {
  const cell = reader.cell('currency')
  const { currency } = reader.reading
  if (cell && !isOwnCurrency(cell, currency)) reader.error('currency', currencyMismatch(cell, currency))
}

function readRegularPrice(reader: RowReader): Amount {
  const price = readMoney(reader, 'price')
  const surcharge = readMoney(reader, 'surcharge')
  if (!surcharge) return price
  if (typeof price !== 'number') return reader.error('surcharge', 'There is no price to add it to.')
  const sum = price + surcharge
  return sum >= 0 && sum <= limits.amount ? sum : reader.error('surcharge', 'It makes the price negative or too large.')
}

function readDiscountedPrice(reader: RowReader, price: Amount): Amount {
  const cell = reader.cell('discount')
  if (!cell || !/[1-9]/.test(cell)) return cell === undefined ? undefined : null
  if (typeof price !== 'number' && reader.has('price')) return undefined
  if (typeof price !== 'number') return reader.error('discount', 'There is no price to take it off.')
  const hints = `${cell} ${reader.cell('discountMode') ?? ''} ${reader.header('discount')}`
  if (/%|percent/i.test(hints)) {
    const rate = readDiscountRate(reader)
    return rate ? price - Number((BigInt(price) * BigInt(rate) + 500_000n) / 1_000_000n) : null
  }
  if (!/\p{Sc}|amount|fixed/iu.test(hints)) {
    const cure = 'Put "%" or "amount" in the header.'
    return reader.error('discount', `${quote(cell)} may be a percentage or an amount. ${cure}`)
  }
  const amount = readMoney(reader, 'discount') ?? 0
  return amount <= price ? price - amount : reader.error('discount', `${quote(cell)} is more than the price.`)
}

function readSalePrice(reader: RowReader, price: Amount): Amount {
  const isOnSale = reader.cell('onSale') === '' ? false : reader.flag('onSale')
  if (isOnSale === false && reader.has('salePrice')) return null
  const sale = readMoney(reader, 'salePrice')
  const { zeroSalePrice } = reader.habits
  if (typeof sale !== 'number') return reader.has('discount') ? readDiscountedPrice(reader, price) : sale
  if (sale === 0 && zeroSalePrice === 'no sale') return null
  if (sale > 0 || price === 0 || zeroSalePrice === 'free' || isOnSale) return sale
  const cause = 'may mean free or not on sale. Leave it blank, or make the price 0.'
  return reader.error('salePrice', `${quote(reader.cell('salePrice') ?? '')} ${cause}`)
}

function readDatedSale(reader: RowReader, price: number, regular: Amount): FileVariant['sale'] {
  const [startsAt, endsAt] = [readDate(reader, 'saleStarts'), readDate(reader, 'saleEnds')]
  if (startsAt === undefined || endsAt === undefined) return undefined
  const sale = { price, startsAt, endsAt }
  if (endsAt !== null && endsAt <= (reader.reading.now ?? Date.now())) return { ...sale, hasEnded: true }
  if (startsAt !== null && endsAt !== null && endsAt <= startsAt) {
    return reader.error('saleEnds', 'The sale ends before it starts.')
  }
  if (price === 0 || (typeof regular === 'number' && price >= regular)) {
    reader.warn('salePrice', 'A sale with dates applies only while its price is above 0 and below the regular one.')
  }
  return sale
}

export function readPrices(reader: RowReader): Prices {
  checkCurrency(reader)
  const price = readRegularPrice(reader)
  const sale = readSalePrice(reader, price)
  const compareAtPrice = readMoney(reader, 'compareAtPrice')
  const isDated = typeof sale === 'number' && Boolean(reader.cell('saleStarts') || reader.cell('saleEnds'))
  if (typeof sale === 'number' && !isDated) {
    if (price && (sale === 0 || sale > price)) {
      const [reduced, regular] = [reader.cell('salePrice') || '0', reader.cell('price') ?? ''].map(quote)
      reader.warn('salePrice', `${reduced} becomes the price, though the regular one is ${regular}.`)
    }
    const former = price ?? compareAtPrice
    return {
      unitPrice: sale,
      sale: null,
      ...(former || price === 0 ? { compareAtPrice: former } : { reducesStoredPrice: true }),
    }
  }
  // A file that has sale prices says all there is to say about a sale.
  const endsSale = typeof price === 'number' && sale !== undefined
  return {
    ...(price === null ? { hasBlankPrice: true } : { unitPrice: price }),
    compareAtPrice: compareAtPrice ?? (endsSale ? null : compareAtPrice),
    sale: isDated ? readDatedSale(reader, sale, price) : endsSale ? null : undefined,
  }
}
