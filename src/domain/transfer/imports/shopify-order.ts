// Shopify's export has a row for each line of an order. The first one also holds the order's own values.
import type { Address } from '../../core/address'
import { toMailbox } from '../../core/email-address'
import { currencyExponent, isCurrency } from '../../core/money'
import { sumOf } from '../../core/shares'
import { scaleDecimal, splitDecimal } from '../../core/typed-number'
import { fromWallTime, isDay } from '../../core/zoned-time'
import type { TaxTotal } from '../../sales/charge-tax'
import type { PaymentStatus } from '../../sales/order-states'
import { BadCell, readAddress, textOf } from './person-cells'

const ADDRESS_PARTS = [
  'Name',
  'Company',
  'Address1',
  'Address2',
  'City',
  'Province',
  'Zip',
  'Country',
  'Phone',
] as const
/** They say again what other parts do, so they are read only where those are blank. */
const REPEATED_PARTS = ['Street', 'Province Name'] as const
const TAXES = [1, 2, 3, 4, 5] as const

export const ORDER_COLUMNS = [
  'Name',
  'Email',
  'Financial Status',
  'Fulfillment Status',
  'Fulfilled at',
  'Currency',
  'Subtotal',
  'Shipping',
  'Taxes',
  'Total',
  'Discount Code',
  'Discount Amount',
  'Shipping Method',
  'Created at',
  'Cancelled at',
  'Refunded Amount',
  'Outstanding Balance',
  'Notes',
  'Lineitem quantity',
  'Lineitem name',
  'Lineitem price',
  'Lineitem sku',
  'Lineitem discount',
  'Lineitem fulfillment status',
  ...[...ADDRESS_PARTS, ...REPEATED_PARTS].flatMap((part) => [`Billing ${part}`, `Shipping ${part}`] as const),
  ...TAXES.flatMap((at) => [`Tax ${at} Name`, `Tax ${at} Value`] as const),
] as const

export type OrderColumn = (typeof ORDER_COLUMNS)[number]
type Cells = Partial<Record<OrderColumn, string>>

const PAYMENT_STATUSES = new Map<string, PaymentStatus>([
  ['paid', 'paid'],
  ['partially_paid', 'partially_paid'],
  ['partially_refunded', 'partially_refunded'],
  ['refunded', 'refunded'],
  ...['pending', 'authorized', 'voided', 'expired', 'unpaid', 'due'].map((word): [string, PaymentStatus] => [
    word,
    'pending',
  ]),
])

type PastLine = {
  name: string
  sku: string | null
  quantity: number
  unitPrice: number
  discount: number
  isFulfilled: boolean
}
type Amount = 'subtotal' | 'discount' | 'shipping' | 'tax' | 'total' | 'amountPaid' | 'amountRefunded'

export type PastOrder = Record<Amount, number> & {
  importedName: string
  importedNumber: number
  email: string
  currency: string
  createdAt: number
  fulfilledAt: number
  isCanceled: boolean
  paymentStatus: PaymentStatus
  pricesIncludeTax: boolean
  taxes: TaxTotal[]
  discountCode: string | null
  shippingMethodName: string
  shippingAddress: Address
  billingAddress: Address | null
  note: string | null
  lines: PastLine[]
}

/** A blank cell is zero. */
function amountIn(cells: Cells, column: OrderColumn, currency: string): number {
  const text = textOf(cells[column]) || '0'
  const digits = /^\d+(?:\.\d+)?$/.test(text) ? splitDecimal(text, '.') : null
  const amount =
    digits && scaleDecimal({ ...digits, fraction: digits.fraction.replace(/0+$/, '') }, currencyExponent(currency))
  if (amount === null || !Number.isSafeInteger(amount))
    throw new BadCell(column, text, `is not an amount in ${currency}.`)
  return amount
}

function timeIn(cells: Cells, column: OrderColumn, timeZone: string): number {
  const text = textOf(cells[column])
  const [, day = '', minute = '00:00', second = '00', offset] =
    /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d)(?::(\d\d))?)? ?(Z|[+-]\d\d:?\d\d)?$/.exec(text) ?? []
  const start = offset
    ? Date.parse(`${day}T${minute}${offset.replace(/(\d\d):?(\d\d)/, '$1:$2')}`)
    : fromWallTime(`${day}T${minute}`, timeZone)
  if (!isDay(day) || !start) throw new BadCell(column, text, 'must be a time such as 2025-05-11 09:55:16 -0400.')
  return start + Number(second) * 1000
}

function addressIn(cells: Cells, kind: 'Billing' | 'Shipping'): Address {
  const [name, company, line1, line2, city, region, postalCode, country, phone] = ADDRESS_PARTS.map(
    (part) => cells[`${kind} ${part}`],
  )
  const address = readAddress({
    name,
    company,
    line1: line1 || line2 ? line1 : cells[`${kind} Street`],
    line2,
    city,
    region: region || cells[`${kind} Province Name`],
    postalCode,
    country,
    phone,
  })
  if (/^(?:[A-Z]{2})?$/.test(address.country)) return address
  throw new BadCell(`${kind} Country`, address.country, 'is not a country. Give its two-letter code.')
}

function readLine(cells: Cells, currency: string, isOrderFulfilled: boolean): PastLine {
  const [name, quantity] = [textOf(cells['Lineitem name']), textOf(cells['Lineitem quantity'])]
  if (!name) throw new BadCell('Lineitem name', name, "must be the line's name.")
  if (!/^\d{1,7}$/.test(quantity)) throw new BadCell('Lineitem quantity', quantity, 'must be a whole number.')
  return {
    name,
    sku: textOf(cells['Lineitem sku']) || null,
    quantity: Number(quantity),
    unitPrice: amountIn(cells, 'Lineitem price', currency),
    discount: amountIn(cells, 'Lineitem discount', currency),
    isFulfilled: isOrderFulfilled || cells['Lineitem fulfillment status'] === 'fulfilled',
  }
}

/** The file gives a rate only within its name, as in "VAT 19%". Without one, it is worked out from `net`. */
function taxOf(label: string, tax: number, net: number): TaxTotal {
  const [stated = '', digits] = /(?<![\d.])(\d+(?:\.\d+)?) ?%/.exec(label) ?? []
  const percent = digits ? Number(digits) : net > 0 ? Math.round((tax / net) * 10_000) / 100 : 0
  return {
    name: label.replace(stated, '').trim() || 'Tax',
    percent,
    net: percent ? Math.round((tax * 100) / percent) : net,
    tax,
  }
}

/** Throws a `BadCell`. The amounts are the file's: nothing is priced again. */
export function readShopifyOrder(rows: Cells[], timeZone: string): PastOrder {
  const [cells = {}, repeated] = rows.filter((row) => row.Total)
  const importedName = textOf(rows[0]?.Name)
  const digits = importedName.replace(/\D/g, '')
  if (!digits || digits.length > 15)
    throw new BadCell('Name', importedName, "must be an order's number, such as #1001.")
  if (!cells.Total) throw new BadCell('Total', importedName, 'has no row with a total.')
  if (repeated) throw new BadCell('Name', importedName, 'is in the file twice: two of its rows have a total.')
  const currency = textOf(cells.Currency).toUpperCase()
  if (!isCurrency(currency)) throw new BadCell('Currency', currency, 'must be a currency code, such as EUR.')
  const email = textOf(cells.Email) && toMailbox(textOf(cells.Email))
  if (email === undefined) throw new BadCell('Email', textOf(cells.Email), 'is not an email address.')
  const status = textOf(cells['Financial Status'])
  const paymentStatus = PAYMENT_STATUSES.get(status.toLowerCase().replace(' ', '_'))
  if (!paymentStatus)
    throw new BadCell('Financial Status', status, 'must be a status such as paid, pending or refunded.')

  const amount = (column: OrderColumn): number => amountIn(cells, column, currency)
  const lines = rows.map((row) => readLine(row, currency, cells['Fulfillment Status'] === 'fulfilled'))
  const subtotal = sumOf(lines, ({ unitPrice, quantity }) => unitPrice * quantity)
  const [discount, shipping, tax, total] = [
    amount('Discount Amount'),
    amount('Shipping'),
    amount('Taxes'),
    amount('Total'),
  ]
  const amountRefunded = amount('Refunded Amount')
  const paid =
    paymentStatus === 'pending' ? 0 : paymentStatus === 'partially_paid' ? total - amount('Outstanding Balance') : total
  const named = TAXES.map((at) => taxOf(textOf(cells[`Tax ${at} Name`]), amount(`Tax ${at} Value`), total - tax))
  const taxes = sumOf(named, (one) => one.tax) === tax ? named : [taxOf('', tax, total - tax)]
  const [billing, delivery] = [addressIn(cells, 'Billing'), addressIn(cells, 'Shipping')]
  const createdAt = timeIn(cells, 'Created at', timeZone)
  return {
    importedName,
    importedNumber: Number(digits),
    email,
    currency,
    createdAt,
    fulfilledAt: cells['Fulfilled at'] ? timeIn(cells, 'Fulfilled at', timeZone) : createdAt,
    isCanceled: Boolean(textOf(cells['Cancelled at'])),
    paymentStatus,
    subtotal,
    discount,
    shipping,
    tax,
    total,
    amountPaid: Math.max(paid, amountRefunded),
    amountRefunded,
    // No column says so, but the total then leaves no room for the tax.
    pricesIncludeTax: tax > 0 && total < subtotal - discount + shipping + tax / 2,
    taxes: taxes.filter((one) => one.tax > 0),
    discountCode: textOf(cells['Discount Code']) || null,
    shippingMethodName: textOf(cells['Shipping Method']),
    shippingAddress: delivery.name || delivery.line1 ? delivery : { ...delivery, name: billing.name },
    billingAddress: billing.line1 ? billing : null,
    note: cells.Notes?.trim() || null,
    lines,
  }
}

export function addsUp({ subtotal, discount, shipping, tax, total, pricesIncludeTax }: PastOrder): boolean {
  return total === subtotal - discount + shipping + (pricesIncludeTax ? 0 : tax)
}
