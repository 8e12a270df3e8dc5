import { type SQL, sql } from 'drizzle-orm'
import { logStock } from '../../../db/change-log'
import { orRefuse, param, type Statement, template } from '../../../db/statement'
import { accountedFor } from '../../../db/unlogged-tables'
import type { MovementKind } from '../../../domain/catalog/catalog'
import { refused } from '../../../domain/core/errors'
import type { Write } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { refreshAvailability, refreshVariant } from '../products/reindex'
import { availabilityChanges, stockEvents } from './stock-events'

export type Movement = {
  variantId: string
  kind: MovementKind
  /** The change in `unitsInStock`. */
  delta?: number
  /** The change in `unitsInOrder`. */
  orderDelta?: number
  reason: string
  orderId?: string
}

type Moves = { moves: string }

// A move is [variantId, kind, delta, orderDelta, reason, orderId]. A variant that has been deleted is passed over,
// and shipping or taking back an untracked one leaves its shelf count alone.
const moved = (): SQL => sql`(SELECT v.id, value ->> 1 AS kind,
    iif(v.track_stock OR value ->> 1 NOT IN ('fulfillment', 'return'), value ->> 2, 0) AS delta,
    value ->> 3 AS order_delta, value ->> 4 AS reason, value ->> 5 AS order_id
  FROM json_each(${param('moves')}) CROSS JOIN variants v ON v.id = value ->> 0)`

const updateCounters = template<Moves>(
  () => sql`UPDATE variants SET units_in_stock = units_in_stock + sums.delta, units_in_order = units_in_order + sums.order_delta
    FROM (SELECT id, sum(delta) AS delta, sum(order_delta) AS order_delta FROM ${moved()} GROUP BY id) sums
    WHERE variants.id = sums.id`,
)

const appendToLedger = template<Moves & { at: number; actor: string }>(
  () => sql`INSERT INTO stock_movements (at, actor_name, variant_id, kind, delta, order_delta, reason, order_id)
    SELECT ${param('at')}, ${param('actor')}, id, kind, delta, order_delta, reason, order_id FROM ${moved()}
    WHERE delta <> 0 OR order_delta <> 0`,
)

const refreshCards = refreshAvailability(
  sql`(SELECT product_id FROM variants WHERE id IN (SELECT value FROM json_each(${param('variantIds')})))`,
).map((query) => template<{ variantIds: string }>(() => query))

const refreshOne = refreshVariant(sql`${param('variantId')}`).map((query) =>
  template<{ variantId: string }>(() => query),
)

function refreshCardsOf(movements: Movement[]): Statement[] {
  const ids = [...new Set(movements.map(({ variantId }) => variantId))]
  const [variantId] = ids
  if (variantId && ids.length === 1) return refreshOne.map((refresh) => refresh({ variantId }))
  return refreshCards.map((refresh) => refresh({ variantIds: JSON.stringify(ids) }))
}

function notEnoughStock(): Error {
  return refused(
    'insufficient_stock',
    'That would leave fewer units in stock than are already on order, or fewer than none.',
  )
}

/** The ledger entries and the counters, without the cards: for a batch that goes on to reindex the products. */
export function recordMovements(shop: Shop, movements: Movement[], refusal = notEnoughStock): Statement[] {
  const effective = movements.filter(({ delta, orderDelta }) => delta || orderDelta)
  if (effective.length === 0) return []
  const moves = JSON.stringify(
    effective.map((move) => [
      move.variantId,
      move.kind,
      move.delta ?? 0,
      move.orderDelta ?? 0,
      move.reason,
      move.orderId,
    ]),
  )
  return [
    orRefuse(updateCounters({ moves }), refusal),
    appendToLedger({ moves, at: shop.now(), actor: shop.actor.name }),
  ]
}

/** The only way that stock changes. The variants' CHECK constraints raise `refusal` rather than oversell. */
export function moveStock(shop: Shop, movements: Movement[], refusal = notEnoughStock): Write[] {
  const recorded = recordMovements(shop, movements, refusal)
  if (recorded.length === 0) return []
  const changes = availabilityChanges(movements)
  return [
    ...[...recorded, ...refreshCardsOf(movements)].map(accountedFor),
    logStock(changes),
    ...stockEvents(movements),
  ]
}
