import { eq, sql } from 'drizzle-orm'
import { insertRows } from '../../db/bulk'
import { carts } from '../../db/schema/selling'
import { assertion, type Buildable, orm, orRefuse, param, type Statement, template, waking } from '../../db/statement'
import { DAY_MS } from '../../domain/durations'
import { stale } from '../commit'
import type { Shop } from '../shop'
import type { StoredCart } from './cart-basis'

const KEPT_FOR_DAYS = { guest: 30, customer: 180 }

const hasVersion = template<{ id: string; version: number }>(() =>
  assertion(sql`SELECT version = ${param('version')} FROM carts WHERE id = ${param('id')}`),
)

const linkToOrder = template<{ id: string; orderId: string }>(
  () => sql`UPDATE carts SET order_id = ${param('orderId')}, version = version + 1 WHERE id = ${param('id')}`,
)

function cartUnchanged({ id, version }: StoredCart): Statement {
  return orRefuse(hasVersion({ id, version }), stale)
}

/** Stale if the cart has changed since it was read, or if its customer has been given another. */
export function storeCart(shop: Shop, cart: StoredCart): Statement[] {
  const expiresAt = shop.now() + KEPT_FOR_DAYS[cart.customerId ? 'customer' : 'guest'] * DAY_MS
  const writes = insertRows(carts, [{ ...cart, version: cart.version + 1, expiresAt }], { upsertOn: 'id' })
  const guards = cart.version === 0 ? [] : [cartUnchanged(cart)]
  return [...guards, ...writes.map((write) => waking(orRefuse(write, stale), expiresAt))]
}

export function closeCart(cart: StoredCart, orderId: string): Statement[] {
  return [cartUnchanged(cart), linkToOrder({ id: cart.id, orderId })]
}

export function removeCart(cart: StoredCart): Buildable[] {
  return [cartUnchanged(cart), orm.delete(carts).where(eq(carts.id, cart.id))]
}
