import type { FC } from 'hono/jsx'
import { hasStreet } from '../../../domain/sales/counter-sale'
import type { Logo } from '../../../services/catalog/images/schemas'
import type { Order } from '../../../services/sales/orders/schemas'
import { addressLines } from '../../components/address'
import { itemName, type Sheet, sellerOf, taxGrid, vatIdLines } from '../../documents/sheet'
import { SheetPage } from '../../documents/sheet-page'
import { useView, type View } from '../../view'
import { Totals } from './totals'

function proFormaSheet(order: Order, view: View): Sheet {
  const { settings, t, date, number, language } = view
  const money = (amount: number): string => view.money(amount, order.currency)
  const words = t.invoice
  const { shippingAddress, paymentInstructions } = order
  const billed = order.billingAddress ?? shippingAddress
  return {
    title: words.proForma,
    facts: [
      date(order.createdAt),
      order.status === 'canceled' ? t.mailCanceled(order.number) : t.order.title(order.number),
    ],
    seller: sellerOf(settings, view),
    parties: [
      ...(billed.name
        ? [
            {
              heading: t.order.billTo,
              lines: [
                ...addressLines(billed, language),
                ...vatIdLines(order.vatIdStatus === 'not_registered' ? null : order.vatId, view),
              ],
            },
          ]
        : []),
      ...(hasStreet(shippingAddress)
        ? [{ heading: t.order.shipTo, lines: addressLines(shippingAddress, language) }]
        : []),
    ],
    items: {
      caption: t.cart.summary,
      head: [words.item, words.quantity, words.unitPrice, words.tax, words.amount],
      rows: order.lines.map((line) => [
        itemName(line),
        number(line.quantity),
        money(line.unitPrice),
        `${number(line.taxPercent)}%`,
        money(line.quantity * line.unitPrice),
      ]),
    },
    sums: [],
    taxes: taxGrid(order.taxes, order.currency, view),
    notes: [...(paymentInstructions ? [paymentInstructions] : []), words.proFormaWhy],
  }
}

/** The order as it now stands, until its invoice is issued. */
export const ProFormaPage: FC<{ order: Order; logo: Logo | null; back: string }> = ({ order, ...page }) => (
  <SheetPage sheet={proFormaSheet(order, useView())} totals={<Totals of={order} />} {...page} />
)
