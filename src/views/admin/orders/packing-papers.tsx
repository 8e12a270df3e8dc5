import type { Child, FC } from 'hono/jsx'
import { sumOf } from '../../../domain/core/shares'
import { hasStreet } from '../../../domain/sales/counter-sale'
import type { RefusedOrder } from '../../../services/sales/orders/change-orders'
import type { PackingSlip, PickList } from '../../../services/sales/packing/packing-papers'
import { asset } from '../../asset'
import { PostalAddress } from '../../components/address'
import type { Translation } from '../../languages'
import { Document } from '../../layouts/document'
import { ShopAssets } from '../../layouts/shop-layout'
import styles from '../../styles/packing.css'
import { createView, useView, ViewContext } from '../../view'
import { counted } from '../kit/words'

export const packingStyles = asset('/admin/assets', 'packing.css', styles)

type Frame = { title: string; refused: RefusedOrder[]; back: string; children?: Child }

/** Only its articles are printed. */
const Printable: FC<Frame> = ({ title, refused, back, children }) => (
  <Document
    title={title}
    head={[<ShopAssets />, <link rel="stylesheet" href={useView().paths.to(packingStyles.path)} />]}
    noIndex
  >
    <main class="packing">
      <div class="heading-row">
        <h1>{title}</h1>
        <div class="cluster">
          <a href={back}>Go back</a>
          <button type="button" class="button secondary with-script" data-print>
            Print
          </button>
        </div>
      </div>
      {refused.length > 0 && (
        <div class="notice warning">
          {refused.map(({ id, number, message }) => (
            <p>{`${number ? `#${number}` : id} is left out. ${message}`}</p>
          ))}
        </div>
      )}
      {children}
    </main>
  </Document>
)

const Slip: FC<{ slip: PackingSlip }> = ({ slip }) => {
  const { t, settings, language, direction, date, number } = useView()
  return (
    <article lang={language} dir={direction}>
      <header>
        <div>
          <h2>{t.packingSlip.title}</h2>
          <p>{`${t.order.title(slip.number)} · ${date(slip.createdAt)}`}</p>
        </div>
        <div>
          <strong>{settings.name}</strong>
          <p class="as-typed muted">{[settings.address, settings.email].filter(Boolean).join('\n')}</p>
        </div>
      </header>
      {slip.pickup && (
        <div>
          <h3>{t.order.pickup.title}</h3>
          <p class="as-typed">{[slip.shippingAddress.name, slip.shippingAddress.phone].filter(Boolean).join('\n')}</p>
          <p class="muted">{slip.shippingMethod}</p>
        </div>
      )}
      {hasStreet(slip.shippingAddress) && (
        <div>
          <h3>{t.order.shipTo}</h3>
          <PostalAddress address={slip.shippingAddress} />
          <p class="muted">{slip.shippingMethod}</p>
        </div>
      )}
      <table>
        <thead>
          <tr>
            <th>{t.packingSlip.item}</th>
            <th class="number">{t.packingSlip.quantity}</th>
          </tr>
        </thead>
        <tbody>
          {slip.lines.map(({ name, sku, quantity }) => (
            <tr>
              <td>{sku ? `${name} (${sku})` : name}</td>
              <td class="number">{number(quantity)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {slip.followsShipment && <p>{t.packingSlip.shippedEarlier}</p>}
      {slip.note && (
        <div>
          <h3>{t.order.yourNote}</h3>
          <p class="as-typed">{slip.note}</p>
        </div>
      )}
      <p>{t.packingSlip.thanks}</p>
    </article>
  )
}

type SlipsProps = Pick<Frame, 'refused' | 'back'> & { slips: { slip: PackingSlip; translation: Translation }[] }

/** One slip to a page, each in its buyer's language. */
export const PackingSlipsDocument: FC<SlipsProps> = ({ slips, ...frame }) => {
  const view = useView()
  return (
    <Printable title="Packing slips" {...frame}>
      {slips.map(({ slip, translation }) => (
        <ViewContext value={createView({ ...view, ...translation })}>
          <Slip slip={slip} />
        </ViewContext>
      ))}
    </Printable>
  )
}

export const PickListDocument: FC<{ list: PickList; back: string }> = ({ list, back }) => {
  const { number } = useView()
  const units = sumOf(list.items, ({ quantity }) => quantity)
  return (
    <Printable title="Pick list" refused={list.refused} back={back}>
      <article>
        <h2>{`${counted(units, 'item', 'items')} for ${counted(list.orders.length, 'order', 'orders')}`}</h2>
        <table>
          <thead>
            <tr>
              <th>SKU</th>
              <th>Item</th>
              <th class="number">Quantity</th>
              <th>Orders</th>
            </tr>
          </thead>
          <tbody>
            {list.items.map(({ sku, name, quantity, orders }) => (
              <tr>
                <td>{sku}</td>
                <td>{name}</td>
                <td class="number">
                  <strong>{number(quantity)}</strong>
                </td>
                <td>{orders.map((order) => `#${order.number}\u00a0×\u00a0${order.quantity}`).join(', ')}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </article>
    </Printable>
  )
}
