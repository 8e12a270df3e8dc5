import { eq, sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { carts } from '../../../db/schema/selling'
import {
  assertion,
  type Buildable,
  orm,
  orRefuse,
  param,
  type Statement,
  template,
  waking,
} from '../../../db/statement'
import { DAY_MS } from '../../../domain/core/durations'
import { stale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { placeKeysOf, type StoredCart } from './cart-basis'

const KEPT_FOR_DAYS = { guest: 30, customer: 180 }

const hasVersion = template<{ id: string; version: number }>(() =>
  assertion(sql`SELECT version = ${param('version')} FROM carts WHERE id = ${param('id')}`),
)

const linkToOrder = template<{ id: string; orderId: string }>(
  () => sql`UPDATE carts SET order_id = ${param('orderId')}, unpaid_order_id = NULL, typed = NULL,
    version = version + 1 WHERE id = ${param('id')}`,
)

function cartUnchanged({ id, version }: StoredCart): Statement {
  return orRefuse(hasVersion({ id, version }), stale)
}

/** Stale if the cart has changed since it was read, or if its customer has been given another. */
export function storeCart(shop: Shop, cart: StoredCart): Statement[] {
  const expiresAt = shop.now() + KEPT_FOR_DAYS[cart.customerId ? 'customer' : 'guest'] * DAY_MS
  const writes = insertRows(carts, [{ ...cart, version: cart.version + 1, expiresAt, placeKeys: placeKeysOf(cart) }], {
    upsertOn: 'id',
  })
  const guards = cart.version === 0 ? [] : [cartUnchanged(cart)]
  return [...guards, ...writes.map((write) => waking(orRefuse(write, stale), expiresAt))]
}

export function closeCart(cart: StoredCart, orderId: string): Statement[] {
  return [cartUnchanged(cart), linkToOrder({ id: cart.id, orderId })]
}

/** Once a kept cart's order is paid for, only what was added since stays. With nothing left the cart is closed. */
export function takeOrderFromCart(orderId: string): Buildable[] {
  const left = sql`line.value ->> 'quantity' - coalesce((SELECT quantity FROM order_lines
    WHERE order_id = ${orderId} AND variant_id = line.value ->> 'variantId'), 0)`
  return [
    sql`UPDATE carts SET lines = (SELECT json_group_array(json_set(line.value, '$.quantity', ${left}))
      FROM json_each(carts.lines) line WHERE ${left} > 0) WHERE unpaid_order_id = ${orderId}`,
    sql`UPDATE carts SET order_id = iif(lines = '[]', unpaid_order_id, NULL), unpaid_order_id = NULL,
      discount_code = NULL, note = NULL, typed = NULL, version = version + 1 WHERE unpaid_order_id = ${orderId}`,
  ]
}

export function removeCart(cart: StoredCart): Buildable[] {
  return [cartUnchanged(cart), orm.delete(carts).where(eq(carts.id, cart.id))]
}
