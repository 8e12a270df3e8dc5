import type { FC } from 'hono/jsx'
import type { Order } from '../../../services/sales/orders/schemas'
import { PostalAddress } from '../../components/address'
import { Document } from '../../layouts/document'
import { ShopAssets } from '../../layouts/shop-layout'
import { useView } from '../../view'
import { OrderBadges } from './order-status'
import { Totals } from './totals'

type Row = [first: string, ...figures: string[]]

const Figures: FC<{ caption: string; head: Row; rows: Row[] }> = ({ caption, head, rows }) => (
  <section class="table-wrap" aria-label={caption} tabindex={0}>
    <table>
      <thead>
        <tr>
          {head.map((label, column) => (
            <th class={column > 0 ? 'number' : undefined}>{label}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((cells) => (
          <tr>
            {cells.map((cell, column) => (
              <td class={column > 0 ? 'number' : undefined}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  </section>
)

const Invoice: FC<{ order: Order }> = ({ order }) => {
  const { settings, t, date, number, ...view } = useView()
  const money = (amount: number): string => view.money(amount, order.currency)
  const words = t.invoice
  const seller = [settings.address, settings.email, settings.taxId && `${words.taxId}: ${settings.taxId}`]
  return (
    <article>
      <header>
        <div>
          <h1>{words.title(order.number)}</h1>
          <p class="muted">{date(order.createdAt)}</p>
          <OrderBadges order={order} />
        </div>
        <div>
          <strong>{settings.name}</strong>
          <p class="as-typed muted">{seller.filter(Boolean).join('\n')}</p>
        </div>
      </header>
      <div class="parties">
        <div>
          <h2>{t.order.billTo}</h2>
          <PostalAddress address={order.billingAddress ?? order.shippingAddress} />
        </div>
        <div>
          <h2>{t.order.shipTo}</h2>
          <PostalAddress address={order.shippingAddress} />
        </div>
      </div>
      <Figures
        caption={t.cart.summary}
        head={[words.item, words.quantity, words.unitPrice, words.tax, words.amount]}
        rows={order.lines.map(({ name, sku, quantity, unitPrice, taxPercent }) => [
          sku ? `${name} (${sku})` : name,
          number(quantity),
          money(unitPrice),
          `${number(taxPercent)}%`,
          money(quantity * unitPrice),
        ])}
      />
      <div class="invoice-totals">
        <Totals of={order} />
      </div>
      {order.taxes.length > 0 && (
        <Figures
          caption={words.taxByRate}
          head={[words.taxByRate, words.rate, words.net, words.tax]}
          rows={order.taxes.map(({ name, percent, net, tax }) => [name, `${number(percent)}%`, money(net), money(tax)])}
        />
      )}
      {order.paymentInstructions && <p class="as-typed">{order.paymentInstructions}</p>}
    </article>
  )
}

/** A whole document without the shop's layout, the same for the buyer and for staff. `back` is the order's page. */
export const InvoiceDocument: FC<{ order: Order; back: string }> = ({ order, back }) => {
  const { invoice } = useView().t
  return (
    <Document title={invoice.title(order.number)} head={<ShopAssets />} noIndex>
      <main class="invoice">
        <div class="heading-row">
          <a href={back}>{invoice.back}</a>
          <button type="button" class="button secondary with-script" data-print>
            {invoice.print}
          </button>
        </div>
        <Invoice order={order} />
      </main>
    </Document>
  )
}
