import { eq } from 'drizzle-orm'
import { orders } from '../../../db/schema/orders'
import { orm, waking } from '../../../db/statement'
import { found, refused } from '../../../domain/core/errors'
import { mergeMetadata } from '../../../domain/core/metadata'
import { requireStrictAddresses, toAddress } from '../../core/address'
import { commit, retryWhenStale } from '../../core/commit'
import { checkMetadata } from '../../core/metadata'
import type { Shop } from '../../core/shop'
import { announce } from '../edits/announce'
import { customerAt, redirectEmails } from '../edits/change-email'
import { requireTotal, requireVersion } from '../edits/expectations'
import { planEdit } from '../edits/plan-edit'
import { readdress } from '../edits/readdress'
import type { CorrectionInput, DryRun, EditedOrder } from '../edits/schemas'
import { destinationOf } from '../edits/switch-pickup'
import { withTimeToPay } from '../payments/payment-link'
import { isUpdated } from './order-events'
import { inSequence, type OrderStep, orderStep, withEffects } from './order-writes'
import { presentOrder } from './present-order'
import { planRevocation } from './revoke-links'
import { type OrderRow, type StoredOrder, storedOrder } from './stored-order'

/** The new value of each column that the patch names. */
async function columnsFor(shop: Shop, order: StoredOrder, patch: CorrectionInput): Promise<Partial<OrderRow>> {
  const { email, shippingAddress, billingAddress, note, metadata } = patch
  const address = shippingAddress && toAddress(shippingAddress)
  const destination =
    order.status === 'open'
      ? await destinationOf(shop, order, address, patch.shippingMethodId)
      : { shippingAddress: address }
  return {
    email,
    customerId: email && email !== order.email ? await shop.db.read(customerAt(order, email)) : undefined,
    ...destination,
    billingAddress: billingAddress && toAddress(billingAddress),
    note: note === '' ? null : note,
    metadata: metadata && mergeMetadata(order.metadata, metadata),
  }
}

function differing(order: StoredOrder, columns: Partial<OrderRow>): Partial<OrderRow> {
  const differs = ([name, value]: [string, unknown]): boolean =>
    value !== undefined && JSON.stringify(value) !== JSON.stringify(order[name as keyof OrderRow])
  return Object.fromEntries(Object.entries(columns).filter(differs))
}

const noStep = (order: StoredOrder): OrderStep => ({ order, statements: [], audit: [] })

async function planRepricing(
  shop: Shop,
  order: StoredOrder,
  changes: Partial<OrderRow>,
  patch: CorrectionInput,
): Promise<OrderStep> {
  const choosesShipping = patch.shippingMethodId !== undefined || patch.shippingPrice !== undefined
  if (choosesShipping && order.status !== 'open') {
    throw refused(`order_${order.status}`, `You cannot change this order's shipping, because it is ${order.status}.`)
  }
  if (order.status !== 'open' || !(changes.shippingAddress || choosesShipping)) return noStep(order)
  const moved = await readdress(shop, order, { ...order, ...changes }, patch)
  const repriced = { ...moved, shippingAddress: order.shippingAddress }
  const taxOf = ({ taxes, taxTreatment }: StoredOrder): string => JSON.stringify([taxes, taxTreatment])
  if (!isUpdated(order, repriced) && taxOf(order) === taxOf(moved)) return noStep(order)
  return planEdit(shop, order, withTimeToPay(repriced, await shop.settings(), shop.now()))
}

function planCorrection(shop: Shop, order: StoredOrder, changes: Partial<OrderRow>): OrderStep {
  if (Object.keys(changes).length === 0) return noStep(order)
  const now = shop.now()
  return orderStep(shop, {
    order: { ...order, ...changes },
    statements: [
      orm.update(orders).set(changes).where(eq(orders.id, order.id)),
      ...(changes.email ? [waking(redirectEmails(order, changes.email, now), now)] : []),
    ],
    audit: [{ action: 'order.updated', subjectId: order.id, before: order, after: changes }],
  })
}

/** Changes an order's details, whatever its state. A patch that changes nothing leaves `updatedAt` alone. */
export async function updateOrder(
  shop: Shop,
  id: string,
  patch: CorrectionInput,
  { dryRun }: DryRun = {},
): Promise<EditedOrder> {
  await checkMetadata(shop, 'order', patch.metadata)
  return retryWhenStale(async () => {
    const before = found(await shop.db.read(storedOrder(id)), 'The order')
    const settings = await shop.settings()
    requireVersion(before, patch.expectedVersion)
    const changes = differing(before, await columnsFor(shop, before, patch))
    const shippingAddress = patch.shippingAddress && !changes.pickup ? changes.shippingAddress : undefined
    requireStrictAddresses(settings, { shippingAddress, billingAddress: changes.billingAddress })
    const repricing = await planRepricing(shop, before, changes, patch)
    const corrected = inSequence(repricing, planCorrection(shop, repricing.order, changes))
    const step = patch.revokeLinks ? inSequence(corrected, planRevocation(shop, corrected.order)) : corrected
    const result = { ...presentOrder(shop, step.order, settings), previousTotal: before.total }
    if (dryRun) return { ...result, version: before.version }
    requireTotal(result, patch.expectedTotal ?? before.total, settings.locale)
    const notify = patch.revokeLinks || (patch.notify ?? repricing.order !== before)
    const statements = [...step.statements, ...(notify && step.order !== before ? [announce(step.order)] : [])]
    return commit(shop, {
      ...withEffects(shop, before, { ...step, statements }, settings),
      result,
      changesCatalog: false,
    })
  })
}
