import { can, requireScope } from '../../../domain/core/access'
import { invalid, refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { sumOf } from '../../../domain/core/shares'
import { progressOf, type ReturnLine } from '../../../domain/sales/order-progress'
import { awaitedUnits, type ReturnPolicy, returnableUnits, unitsInWindow } from '../../../domain/sales/returns'
import type { Change } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { type Buyer, loadOwnOrder } from '../orders/get-order'
import { changeOrder, lineOf, type OrderStep } from '../orders/order-writes'
import type { Order, OrderLine } from '../orders/schemas'
import type { StoredLine, StoredOrder, StoredReturn } from '../orders/stored-order'
import { planReturn } from './return-writes'
import type { Return, ReturnInput } from './schemas'

// Each request emails staff, and a declined one can be made again.
const MOST_RETURNS = 20

function whyNoMore(order: StoredOrder, line: StoredLine): string {
  const { fulfilled, withBuyer } = progressOf(order, line)
  const awaited = awaitedUnits(order, line)
  const causes = [
    `Shipped: ${fulfilled}.`,
    fulfilled > withBuyer && `Already returned or refunded: ${fulfilled - withBuyer}.`,
    awaited > 0 && `In another return: ${awaited}.`,
  ]
  return causes.filter(Boolean).join(' ')
}

function askedLines(order: StoredOrder, { lines }: ReturnInput): ReturnLine[] {
  return lines.map((wanted, index) => {
    const line = lineOf(order, wanted, index)
    const left = returnableUnits(order, line)
    if (wanted.quantity <= left) return { ...wanted, received: 0, restocked: 0 }
    throw refused('not_returnable', `"${line.name}" has ${left} left to return. ${whyNoMore(order, line)}`, {
      lineId: line.id,
      returnableQuantity: left,
    })
  })
}

function requireInWindow(order: StoredOrder, { lines }: ReturnInput, policy: ReturnPolicy, now: number): void {
  for (const [index, wanted] of lines.entries()) {
    if (wanted.quantity <= unitsInWindow(order.fulfillments, wanted.lineId, policy, now)) continue
    const { id: lineId, name } = lineOf(order, wanted, index)
    throw refused('return_window_closed', `The time to return "${name}" has passed.`, { lineId })
  }
}

function draftReturn(shop: Shop, order: StoredOrder, input: ReturnInput, by: 'buyer' | 'staff'): StoredReturn {
  return {
    id: newId('ret'),
    orderId: order.id,
    status: by === 'staff' ? 'approved' : 'requested',
    requestedBy: by,
    lines: askedLines(order, input),
    reason: input.reason || null,
    instructions: input.instructions || null,
    declineReason: null,
    refundId: null,
    replacements: [],
    createdAt: shop.now(),
    updatedAt: shop.now(),
  }
}

function detailsOf({ lines, reason }: ReturnInput): object {
  return { units: sumOf(lines, ({ quantity }) => quantity), note: reason }
}

/** Staff's own return needs no approval, and is bound by no window. */
export function startReturn(shop: Shop, id: string, input: ReturnInput): Promise<Return> {
  return changeOrder(shop, id, (order) => ({
    ...planReturn(shop, order, draftReturn(shop, order, input, 'staff'), detailsOf(input)),
    changesCatalog: false,
  }))
}

export async function requestReturn(shop: Shop, id: string, buyer: Buyer, input: ReturnInput): Promise<Return> {
  await loadOwnOrder(shop, id, buyer)
  if (!input.reason) throw invalid('reason', 'Is required.')
  if (input.instructions) throw invalid('instructions', 'Can be given only by staff.')
  return changeOrder(shop, id, (order, settings) => {
    if (!settings.returnRequests) {
      throw refused('return_requests_off', 'This shop takes no return requests here. Contact us instead.')
    }
    if (order.returns.length >= MOST_RETURNS) {
      throw refused('too_many_returns', 'This order has had too many returns. Contact us instead.')
    }
    const draft = draftReturn(shop, order, input, 'buyer')
    requireInWindow(order, input, settings, shop.now())
    return { ...planReturn(shop, order, draft, detailsOf(input)), changesCatalog: false }
  })
}

/** A request for all that the buyer has, outside the shop's own return policy. Undefined if nothing can come back. */
export function planWholeReturn(
  shop: Shop,
  order: StoredOrder,
  reason: string | null,
): (OrderStep & Change<Return>) | undefined {
  const lines = order.lines
    .map((line) => ({ lineId: line.id, quantity: returnableUnits(order, line) }))
    .filter(({ quantity }) => quantity > 0)
  if (lines.length === 0 || order.returns.length >= MOST_RETURNS) return undefined
  return planReturn(
    shop,
    order,
    draftReturn(shop, order, { lines, reason: reason ?? '' }, 'buyer'),
    detailsOf({ lines }),
  )
}

/** For staff, for the customer who placed the order, or for whoever has its token. */
export function createReturn(shop: Shop, id: string, buyer: Buyer, input: ReturnInput): Promise<Return> {
  if ((buyer.token || buyer.customerId) && !can(shop.actor, 'orders:write')) {
    return requestReturn(shop, id, buyer, input)
  }
  requireScope(shop.actor, 'orders:write')
  return startReturn(shop, id, input)
}

export type AskableLine = { line: OrderLine; most: number }

/** What the buyer could ask to return now. */
export function askableLines(order: Order, policy: ReturnPolicy, now: number): AskableLine[] {
  if (!policy.returnRequests) return []
  return order.lines
    .map((line) => ({
      line,
      most: Math.min(line.returnableQuantity, unitsInWindow(order.fulfillments, line.id, policy, now)),
    }))
    .filter(({ most }) => most > 0)
}
