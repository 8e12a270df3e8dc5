import type { CsvCell } from '../../../domain/core/csv'
import { toDecimal } from '../../../domain/core/money'
import type { Shop } from '../../core/shop'
import { listOrders } from '../../sales/orders/list-orders'
import type { Order, OrderLine } from '../../sales/orders/schemas'
import { addressColumns } from './address-columns'
import { type Columns, exportList, money, time } from './csv-export'

/** An order's own amounts are on its first line only, so that each column adds up. */
type Row = { order: Order; first?: Order; line: OrderLine; timeZone: string }

function amount(pick: (row: Row) => number | undefined): (row: Row) => CsvCell {
  return (row) => money(pick(row), row.order.currency)
}

function ownAmounts(order: Order): NonNullable<Order['inShopCurrency']> {
  return order.inShopCurrency ?? { ...order, ...order.totals, rate: 1 }
}

/** In the shop's currency, so that the column adds up whatever the buyers paid in. */
function shopAmount(field: 'tax' | 'total' | 'amountPaid' | 'amountRefunded'): (row: Row) => CsvCell {
  return ({ order, first }) => money(first && ownAmounts(first)[field], ownAmounts(order).currency)
}

const COLUMNS: Columns<Row> = {
  Number: ({ order }) => order.number,
  'Order ID': ({ order }) => order.id,
  'Created At': ({ order, timeZone }) => time(order.createdAt, timeZone),
  Status: ({ order }) => order.status,
  'Payment Status': ({ order }) => order.paymentStatus,
  'Fulfillment Status': ({ order }) => order.fulfillmentStatus,
  Email: ({ order }) => order.email,
  'Customer ID': ({ order }) => order.customerId,
  Currency: ({ order }) => order.currency,
  'Prices Include Tax': ({ order }) => order.pricesIncludeTax,
  Subtotal: amount(({ first }) => first?.totals.subtotal),
  Discount: amount(({ first }) => first?.totals.discount),
  Shipping: amount(({ first }) => first?.totals.shipping),
  'Shipping Tax': amount(({ first }) => first?.shippingMethod.tax),
  Tax: amount(({ first }) => first?.totals.tax),
  Total: amount(({ first }) => first?.totals.total),
  Paid: amount(({ first }) => first?.amountPaid),
  Refunded: amount(({ first }) => first?.amountRefunded),
  'Line Name': ({ line }) => line.name,
  'Line SKU': ({ line }) => line.sku,
  'Line Quantity': ({ line }) => line.quantity,
  'Line Unit Price': amount(({ line }) => line.unitPrice),
  'Line Discount': amount(({ line }) => line.discount),
  'Line Tax Percent': ({ line }) => line.taxPercent,
  'Line Tax': amount(({ line }) => line.tax),
  'Line Total': amount(({ line }) => line.total),
  'Line Fulfilled Quantity': ({ line }) => line.fulfilledQuantity,
  'Line Refunded Quantity': ({ line }) => line.refundedQuantity,
  'Discount Code': ({ first }) => first?.discountCode,
  'Payment Method': ({ first }) => first?.paymentMethod,
  'Shipping Method': ({ first }) => first?.shippingMethod.name,
  'Tracking Numbers': ({ first }) =>
    first?.fulfillments.flatMap(({ trackingNumber }) => trackingNumber ?? []).join(', '),
  ...addressColumns<Row>('Shipping', ({ first }) => first?.shippingAddress),
  ...addressColumns<Row>('Billing', ({ first }) => first?.billingAddress),
  Note: ({ first }) => first?.note,
  'Shipping Company': ({ first }) => first?.shippingAddress.company,
  'Billing Company': ({ first }) => first?.billingAddress?.company,
  Taxes: ({ first }) =>
    first?.taxes.map(({ name, percent, tax }) => `${name} ${percent}%: ${toDecimal(tax, first.currency)}`).join('; '),
  'Tax Exemption': ({ first }) => first?.taxExemption,
  'VAT ID': ({ first }) => first?.vatId,
  'VAT Check': ({ first }) => first?.vatCheck?.requestIdentifier,
  'Shop Currency': ({ order }) => ownAmounts(order).currency,
  'Exchange Rate': ({ order }) => ({ number: String(ownAmounts(order).rate) }),
  'Shop Tax': shopAmount('tax'),
  'Shop Total': shopAmount('total'),
  'Shop Paid': shopAmount('amountPaid'),
  'Shop Refunded': shopAmount('amountRefunded'),
}

/** A row for each line, newest order first. Imported orders would spoil the sums, and are left out. */
export async function exportOrders(shop: Shop): Promise<ReadableStream<Uint8Array>> {
  const { timeZone } = await shop.settings()
  const rowsOf = (order: Order): Row[] =>
    order.imported
      ? []
      : order.lines.map((line, at) => ({ order, first: at === 0 ? order : undefined, line, timeZone }))
  return exportList((paging) => listOrders(shop, paging), rowsOf, COLUMNS)
}
