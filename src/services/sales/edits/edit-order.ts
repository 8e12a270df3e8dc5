import { found, invalid, refused } from '../../../domain/core/errors'
import { retotal } from '../../../domain/sales/revise-order'
import type { ShippingOffer } from '../../../domain/sales/shipping'
import { commit, retryWhenStale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { isUpdated } from '../orders/order-events'
import { withEffects } from '../orders/order-writes'
import { presentOrder } from '../orders/present-order'
import { type StoredOrder, storedOrder } from '../orders/stored-order'
import { withTimeToPay } from '../payments/payment-link'
import { announce } from './announce'
import { type EditBasis, editBasis, isShippedBy } from './edit-basis'
import { changedMeanwhile, requireTotal, requireVersion } from './expectations'
import { planEdit } from './plan-edit'
import { asSold, reviseLines } from './revise-lines'
import { chosenShipping, currentShipping, offersFor } from './revise-shipping'
import type { DryRun, EditedOrder, EditInput } from './schemas'

async function loadOrder(shop: Shop, id: string): Promise<StoredOrder> {
  return found(await shop.db.read(storedOrder(id)), 'The order')
}

function loadBasis(shop: Shop, order: StoredOrder, lines: EditInput['lines'] = []): Promise<EditBasis> {
  return shop.db.read(
    editBasis(
      order,
      lines.flatMap(({ variantId }) => variantId ?? []),
    ),
  )
}

async function revise(shop: Shop, order: StoredOrder, input: EditInput): Promise<StoredOrder> {
  if (order.status !== 'open') {
    throw refused(`order_${order.status}`, `You cannot edit this order, because it is ${order.status}.`)
  }
  const basis = await loadBasis(shop, order, input.lines)
  const lines = input.lines ? reviseLines(order, basis, input.lines) : order.lines.map((line) => asSold(order, line))
  const chosen = await chosenShipping(shop, { ...order, lines: lines.map(({ line }) => line) }, basis, input)
  const { shippingMethodId, shippingMethodName, ...shipping } = chosen ?? currentShipping(order)
  return { ...retotal(order, lines, shipping, isShippedBy(basis)), shippingMethodId, shippingMethodName }
}

/** Changes what an open order holds and how it ships. It moves no money: the difference is then due or owed. */
export async function editOrder(
  shop: Shop,
  id: string,
  input: EditInput,
  { dryRun }: DryRun = {},
): Promise<EditedOrder> {
  const { expectedTotal, notify = true, note } = input
  if (!dryRun && expectedTotal === undefined)
    throw invalid('expectedTotal', 'Is required. A dry run gives the new total.')
  const settings = await shop.settings()
  let first: StoredOrder | undefined
  return retryWhenStale(async () => {
    const before = await loadOrder(shop, id)
    requireVersion(before, input.expectedVersion)
    // An edit names the whole order, so starting over would undo the one that won the race.
    first ??= before
    if (isUpdated(first, before)) throw changedMeanwhile(before.version)

    const revised = withTimeToPay(await revise(shop, before, input), settings, shop.now())
    const step = planEdit(shop, before, revised, { note })
    const isChanged = isUpdated(before, step.order)
    const order = presentOrder(shop, isChanged ? step.order : before, settings)
    const result = { ...order, previousTotal: before.total }
    if (dryRun) return { ...result, version: before.version }
    requireTotal(order, expectedTotal ?? before.total, settings.locale)
    if (!isChanged) return result
    const statements = [...step.statements, ...(notify ? [announce(step.order)] : [])]
    return commit(shop, { ...withEffects(shop, before, { ...step, statements }, settings), result })
  })
}

/** The methods that could take the order as it stands. */
export async function listShippingOffers(shop: Shop, id: string): Promise<ShippingOffer[]> {
  const order = await loadOrder(shop, id)
  return offersFor(shop, order, await loadBasis(shop, order))
}
