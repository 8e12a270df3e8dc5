import { discountRows } from '../../domain/sales/applied-discounts'
import { hasStreet, NO_SHIPPING } from '../../domain/sales/counter-sale'
import type { LineQuantity } from '../../domain/sales/order-progress'
import type { Order, PlacedOrder } from '../../services/sales/orders/schemas'
import { addressLines } from '../components/address'
import { taxNotice } from '../components/tax-notice'
import type { View } from '../view'
import type { Block, Row } from './letter'
import { thumbnailOf } from './letter-looks'

export function receipt(order: Order, view: View): Block[] {
  const { t, number } = view
  const { totals } = order
  const money = (amount: number): string => view.money(amount, order.currency)
  const taxes = order.taxes.map(({ name, percent, tax }): Row => [`${name} ${number(percent)}%`, money(tax)])
  const discount = discountRows(order, t.mailDiscount).map(({ label, amount }): Row => [label, money(-amount || 0)])
  const shipping: Row[] =
    order.shippingMethod.id === NO_SHIPPING ? [] : [[order.shippingMethod.name, money(totals.shipping)]]
  const rows: Row[] = [
    ...order.lines.map(
      ({ name, quantity, unitPrice }): Row => [`${number(quantity)} × ${name}`, money(unitPrice * quantity)],
    ),
    [t.mailSubtotal, money(totals.subtotal)],
    ...discount,
    ...shipping,
    ...(order.pricesIncludeTax ? [] : taxes),
  ]
  const included = order.pricesIncludeTax ? taxes.map((row) => t.mailTaxIncluded(row.join(': '))) : []
  const pictures = order.lines.map(({ imageUrl }) => thumbnailOf(imageUrl, view))
  return [
    { rows, pictures, total: [t.mailTotal, money(totals.total)] },
    [...included, taxNotice(order, t, true)].filter(Boolean).join('\n'),
  ]
}

export function itemList(order: Order, parts: LineQuantity[], { number }: View): Block {
  const nameOf = (lineId: string): string | undefined => order.lines.find(({ id }) => id === lineId)?.name
  return parts.map(({ lineId, quantity }) => `${number(quantity)} × ${nameOf(lineId)}`).join('\n')
}

export function picturedItems(order: Order, parts: LineQuantity[], view: View): Block {
  const items = parts.map(({ lineId, quantity }) => {
    const line = order.lines.find(({ id }) => id === lineId)
    return { text: `${view.number(quantity)} × ${line?.name}`, picture: thumbnailOf(line?.imageUrl, view) }
  })
  return items.length > 0 ? { items } : ''
}

export function destination({ shippingAddress, pickup }: Order, { t, language }: View): Block {
  if (pickup) return [t.order.pickup.title, pickup.address, pickup.instructions].filter(Boolean).join('\n')
  if (!hasStreet(shippingAddress)) return ''
  return [t.mailShipsTo, ...addressLines({ ...shippingAddress, phone: null }, language)].join('\n')
}

export function orderLink({ id, token }: PlacedOrder, { t, paths, url }: View): Block {
  return { link: url.origin + paths.to(`/orders/${id}`, { token }), label: t.mailViewOrder }
}
