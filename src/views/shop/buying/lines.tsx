import type { Child, FC } from 'hono/jsx'
import { isCountShown } from '../../../domain/catalog/stock-display'
import { formerPrice } from '../../../domain/storefront/offer'
import type { Cart, CartLine } from '../../../services/sales/cart/schemas'
import type { Order } from '../../../services/sales/orders/schemas'
import { Picture } from '../../components/picture'
import { useView } from '../../view'
import { PriceNotes } from '../price-notes'

const THUMBNAIL_WIDTH = 320

export const Thumbnail: FC<{ url: string | null }> = ({ url }) => (
  <span class="frame thumbnail">
    <Picture
      image={url ? { url, width: THUMBNAIL_WIDTH, height: THUMBNAIL_WIDTH } : null}
      sizes="(min-width: 48rem) 7.5rem, 4.5rem"
      alt=""
    />
  </span>
)

/** Follows a line's unit price. */
export const FormerPrice: FC<{ line: CartLine; currency?: string }> = ({ line, currency }) => {
  const { money, t } = useView()
  const former = formerPrice(line)
  if (!former) return null
  return (
    <>
      {' '}
      <s>
        <span class="visually-hidden">{t.priceBefore} </span>
        {money(former, currency)}
      </s>
    </>
  )
}

export const Saving: FC<{ line: CartLine; currency?: string }> = ({ line: { discount }, currency }) => {
  const { money, t } = useView()
  return discount > 0 ? <p class="hint saving">{t.cart.saving(money(discount, currency))}</p> : null
}

export const LineList: FC<{ of: Cart | Order }> = ({ of: purchase }) => {
  const { money, number, t } = useView()
  const { lines, currency } = purchase
  const canceled =
    'number' in purchase && purchase.status === 'canceled'
      ? purchase.lines.map((line) => line.quantity - line.fulfilledQuantity)
      : []
  return (
    <ul class="plain-list line-list">
      {lines.map((line, index) => (
        <li>
          <Thumbnail url={line.imageUrl} />
          <div>
            {line.name}
            <p class="hint">
              {`${number(line.quantity)} × ${money(line.unitPrice, currency)}`}
              {'compareAtPrice' in line && <FormerPrice line={line} currency={currency} />}
            </p>
            {'compareAtPrice' in line && <PriceNotes of={line} currency={currency} />}
            {'compareAtPrice' in line && <Saving line={line} currency={currency} />}
            {Boolean(canceled[index]) && <p class="hint">{t.order.canceledCount(canceled[index] ?? 0)}</p>}
          </div>
          <span class="number">{money(line.quantity * line.unitPrice, currency)}</span>
        </li>
      ))}
    </ul>
  )
}

export const LineProblem: FC<{ line: CartLine }> = ({ line: { problem, available } }) => {
  const { settings, t } = useView()
  const { cart } = t
  if (problem === 'not_for_sale') return <>{cart.notForSale}</>
  if (available && !isCountShown(available, settings)) return <>{t.notThatMany}</>
  return <>{available ? cart.onlyLeft(available) : cart.soldOut}</>
}

/** The children are the button that accepts what is left. */
export const Unavailable: FC<{ cart: Cart; children?: Child }> = ({ cart, children }) => {
  const lines = cart.lines.filter(({ problem }) => problem)
  if (lines.length === 0) return null
  return (
    <div class="notice warning" role="alert">
      <p>{useView().t.cart.notAllAvailable}</p>
      <ul>
        {lines.map((line) => (
          <li>
            {line.name}: <LineProblem line={line} />
          </li>
        ))}
      </ul>
      {children}
    </div>
  )
}
