import type { FC } from 'hono/jsx'
import { DISCOUNT_MESSAGES } from '../../../domain/sales/discounts'
import type { Cart } from '../../../services/sales/cart/schemas'
import type { ShownPrices } from '../../../services/sales/cart/shown-prices'
import { useView, type View } from '../../view'

function differences(seen: ShownPrices, cart: Cart, view: View): string[] {
  const { t, explain } = view
  const money = (amount: number): string => view.money(amount, cart.currency)
  const found: string[] = []
  const compare = (label: string, before: number, now: number): void => {
    if (before !== now) found.push(`${label}: ${t.checkout.priceChanged(money(before), money(now))}`)
  }
  for (const { variantId, name, quantity, unitPrice } of cart.lines) {
    const before = seen.lines.find((line) => line.variantId === variantId) ?? { quantity: 0, unitPrice }
    compare(name, before.unitPrice, unitPrice)
    if (before.quantity !== quantity) found.push(`${name}: ${t.checkout.quantityChanged(before.quantity, quantity)}`)
  }
  const kept = new Set(cart.lines.map(({ variantId }) => variantId))
  if (seen.lines.some(({ variantId }) => !kept.has(variantId))) found.push(t.checkout.lineRemoved)
  if (cart.discountProblem) found.push(`${cart.discountCode}: ${explain(DISCOUNT_MESSAGES[cart.discountProblem])}`)
  compare(t.cart.discount, seen.totals.discount, cart.totals.discount)
  compare(t.cart.shipping, seen.totals.shipping, cart.totals.shipping)
  if (!cart.pricesIncludeTax) compare(t.checkout.tax, seen.totals.tax, cart.totals.tax)
  return found
}

/** Why an order was not placed at the total that the buyer saw. */
export const Changes: FC<{ seen: ShownPrices; cart: Cart }> = ({ seen, cart }) => {
  const view = useView()
  const { t, money } = view
  const seenIn = seen.currency ?? cart.currency
  const found = seenIn === cart.currency ? differences(seen, cart, view) : []
  return (
    <div class="notice warning" role="alert">
      <p>
        <strong>{t.checkout.notPlaced}</strong>{' '}
        {seen.totals.total !== cart.totals.total &&
          t.checkout.confirmAgain(money(seen.totals.total, seenIn), money(cart.totals.total, cart.currency))}
      </p>
      {found.length > 0 && (
        <ul>
          {found.map((difference) => (
            <li>{difference}</li>
          ))}
        </ul>
      )}
    </div>
  )
}
