import type { Child, FC } from 'hono/jsx'
import { mostToOrder } from '../../../domain/catalog/stock-display'
import { limits } from '../../../domain/core/limits'
import type { Cart, CartLine } from '../../../services/sales/cart/schemas'
import { Form } from '../../components/form'
import { Icon } from '../../components/icon'
import { InCurrency } from '../../components/in-currency'
import { useView } from '../../view'
import { part } from '../part'
import { PriceNotes } from '../price-notes'
import { FormerPrice, LineProblem, Saving, Thumbnail, Unavailable } from './lines'
import { Totals } from './totals'
import { TooManyItems, UnpaidOrder } from './unpaid-order'

const LineForm: FC<{ line: CartLine; children?: Child }> = ({ line, children }) => (
  <Form action={useView().paths.to('/cart/lines')} repeatable>
    <input type="hidden" name="variantId" value={line.variantId} />
    {children}
  </Form>
)

/** Each part is a form of its own, so that Enter in the number field sends the typed number. */
const Stepper: FC<{ line: CartLine }> = ({ line }) => {
  const { cart } = useView().t
  const { name, quantity } = line
  const most = mostToOrder(line.available, useView().settings)
  return (
    <div class="stepper">
      <LineForm line={line}>
        <button type="submit" name="quantity" value={quantity - 1} aria-label={cart.oneLess(name)}>
          −
        </button>
      </LineForm>
      <LineForm line={line}>
        <input
          type="number"
          name="quantity"
          value={quantity}
          min={0}
          max={limits.quantity}
          aria-label={cart.quantityOf(name)}
          required
        />
        <button type="submit" class="without-script">
          {cart.update}
        </button>
      </LineForm>
      <LineForm line={line}>
        <button
          type="submit"
          name="quantity"
          value={quantity + 1}
          aria-label={cart.oneMore(name)}
          disabled={quantity >= most}
        >
          +
        </button>
      </LineForm>
    </div>
  )
}

const Line = part('cartLine', ({ line }) => {
  const { t, money } = useView()
  return (
    <>
      <Thumbnail url={line.imageUrl} />
      <div>
        <h2>{line.url ? <a href={line.url}>{line.name}</a> : line.name}</h2>
        <p class="hint">
          {t.cart.each(money(line.unitPrice))}
          <FormerPrice line={line} />
          <PriceNotes of={line} />
        </p>
        <Saving line={line} />
        {line.problem && (
          <p class="field-error">
            <LineProblem line={line} />
          </p>
        )}
      </div>
      <strong class="number">{money(line.unitPrice * line.quantity)}</strong>
      <div class="actions">
        {line.problem !== 'not_for_sale' && <Stepper line={line} />}
        <LineForm line={line}>
          <button type="submit" name="quantity" value={0} class="link-button">
            {t.cart.remove} <span class="visually-hidden">{line.name}</span>
          </button>
        </LineForm>
      </div>
    </>
  )
})

export const CartProblem: FC<{ message: string }> = ({ message }) => (
  <p class="notice error" role="alert">
    {message}
  </p>
)

export const EmptyCart: FC<{ cart?: Cart; lastOrder?: string }> = ({ cart, lastOrder }) => {
  const { paths, t } = useView()
  return (
    <div class="empty">
      <span class="emblem">
        <Icon name="cart" />
      </span>
      <h1>{t.cart.empty}</h1>
      <p>{t.cart.emptyLead}</p>
      <UnpaidOrder cart={cart} />
      <div class="actions">
        <a class="button" href={paths.products()}>
          {t.cart.keepShopping}
        </a>
        {lastOrder && !cart?.unpaidOrder && (
          <a class="button secondary" href={lastOrder}>
            {t.cart.lastOrder}
          </a>
        )}
      </div>
    </div>
  )
}

const Summary = part('cartSummary', ({ cart }) => {
  const { paths, t } = useView()
  return (
    <>
      <h2>{t.cart.summary}</h2>
      <Totals of={cart} />
      <a class="button wide" href={paths.to('/checkout')}>
        {t.cart.checkOut}
      </a>
      <p class="hint">{t.cart.estimate}</p>
    </>
  )
})

export const CartPage: FC<{ cart: Cart }> = ({ cart }) => {
  const { paths, t } = useView()
  return (
    <InCurrency currency={cart.currency}>
      <div class="buying">
        <div class="heading-row">
          <h1>{t.cart.title}</h1>
          <a href={paths.products()}>{t.cart.keepShopping}</a>
        </div>
        <UnpaidOrder cart={cart} />
        <TooManyItems cart={cart} />
        <Unavailable cart={cart}>
          <Form action={paths.to('/cart/available')} repeatable>
            <button type="submit" class="button secondary">
              {t.cart.keepAvailable}
            </button>
          </Form>
        </Unavailable>
        <div class="with-summary">
          <ul class="plain-list cart-lines">
            {cart.lines.map((line) => (
              <li>
                <Line line={line} />
              </li>
            ))}
          </ul>
          <section class="summary">
            <Summary cart={cart} />
          </section>
        </div>
      </div>
    </InCurrency>
  )
}
