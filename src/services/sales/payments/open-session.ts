import { HOUR_MS, MINUTE_MS } from '../../../domain/core/durations'
import { found } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { amountDue } from '../../../domain/sales/balance'
import { isAwaitingBank, payableSession, providerOf } from '../../../domain/sales/card-payment'
import { chargeProblem, type SessionRequest } from '../../../domain/sales/payment-provider'
import { commit, retryWhenStale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { advanceOrder, orderStep, timelineEntry } from '../orders/order-writes'
import { presentOwnOrder } from '../orders/present-order'
import type { PlacedOrder } from '../orders/schemas'
import { type StoredOrder, storedOrder } from '../orders/stored-order'
import { checkPaymentPage } from './close-session'
import { deploymentMark } from './deployment-mark'
import type { ReturnAddresses } from './fields'
import { type Gateway, openGateway } from './gateway'
import { cannotPay, isRefusal } from './provider-errors'
import { returnAddressesOf } from './return-addresses'

// Providers take from 30 minutes to 24 hours. These leave room for clocks that differ.
const SHORTEST_SESSION_MS = 35 * MINUTE_MS
const LONGEST_SESSION_MS = 23 * HOUR_MS

function forBuyer({ id, shop }: Gateway, error: unknown): never {
  const reason = isRefusal(error) && error.facts.reason
  if (reason === 'amount_too_small') throw cannotPay(id, reason)
  if (reason === 'amount_too_large') throw cannotPay(id, 'amount_not_chargeable')
  // The checkout page shows this in its form, where nothing else would log it.
  shop.log('warn', 'payment not started', { provider: id, error })
  throw cannotPay(id, 'payment_unavailable', error)
}

export async function requireChargeable(gateway: Gateway, order: StoredOrder): Promise<void> {
  const rules = await gateway.amountRules(order.currency).catch((error: unknown) => forBuyer(gateway, error))
  const problem = chargeProblem(amountDue(order), rules)
  if (problem) throw cannotPay(gateway.id, problem)
}

function needsSession(order: StoredOrder, provider: string, now: number): boolean {
  const open = payableSession(order, now)
  const isOpenThere = open !== undefined && providerOf(order, open) === provider
  return provider !== 'manual' && amountDue(order) > 0 && !isAwaitingBank(order) && !isOpenThere
}

async function reload(shop: Shop, { id }: StoredOrder): Promise<StoredOrder> {
  return found(await shop.db.read(storedOrder(id)), 'The order')
}

function sessionRequest({ shop, id: provider }: Gateway, order: StoredOrder, shopName: string): SessionRequest {
  const now = shop.now()
  const address = (page: string): string =>
    shop.origin + shop.paths.to(`/orders/${order.id}${page}`, { token: order.token })
  const items = order.lines.map(({ quantity, name }) => `${quantity} × ${name}`).join(', ')
  return {
    shopId: shop.id,
    orderId: order.id,
    title: `${shopName} #${order.number}`,
    description: items.length > 500 ? `${items.slice(0, 499).toWellFormed()}…` : items,
    email: order.email,
    language: order.language,
    amount: amountDue(order),
    currency: order.currency,
    expiresAt: Math.min(Math.max(order.holdExpiresAt ?? 0, now + SHORTEST_SESSION_MS), now + LONGEST_SESSION_MS),
    successUrl: address('/return'),
    cancelUrl: address('/back'),
    webhookUrl: shop.origin + shop.paths.to(`/webhooks/${provider}`),
  }
}

/** The page that is still open now leads back to where this request asks. */
async function redirectOpenSession(shop: Shop, order: StoredOrder, given: ReturnAddresses): Promise<void> {
  const open = payableSession(order, shop.now())
  const wanted = returnAddressesOf(order, given)
  if (!open || (open.returnUrl === wanted.returnUrl && open.cancelUrl === wanted.cancelUrl)) return
  await advanceOrder({ ...shop, once: undefined }, order.id, (current) => {
    const cardSessions = current.cardSessions.map((one) => (one.id === open.id ? { ...one, ...wanted } : one))
    return orderStep(shop, { order: { ...current, cardSessions }, statements: [], audit: [] })
  })
}

/** Makes sure that the page before the next one cannot be paid as well. Gives the order as it then is. */
async function closeEarlier(shop: Shop, { provider }: Gateway, order: StoredOrder): Promise<StoredOrder> {
  const earlier = order.cardSessions.at(-1)
  if (!earlier?.url) return order
  const expiresByItself = providerOf(order, earlier) === provider.id && provider.expiresByItself
  if (expiresByItself && earlier.expiresAt <= shop.now()) return order
  const page = await checkPaymentPage(shop, order, { close: true })
  if (page === 'unknown') throw cannotPay(provider.id, 'payment_unavailable')
  return reload(shop, order)
}

/**
 * Gives the order with a `paymentUrl` if a card payment is due. A session's address leaves the shop only once it is
 * saved on the order, so one that is lost, or that loses a race, can never be paid.
 */
export async function withSession(
  shop: Shop,
  stored: StoredOrder,
  addresses: ReturnAddresses,
  provider: string = stored.paymentMethod,
): Promise<PlacedOrder> {
  const settings = await shop.settings()
  if (!needsSession(stored, provider, shop.now())) {
    await redirectOpenSession(shop, stored, addresses)
    return presentOwnOrder(shop, stored, settings)
  }
  const gateway = await openGateway(shop, provider)
  await requireChargeable(gateway, stored)
  const order = await closeEarlier(shop, gateway, stored)
  if (!needsSession(order, provider, shop.now())) return presentOwnOrder(shop, order, settings)
  const request = { ...sessionRequest(gateway, order, settings.name), deployment: await deploymentMark(shop) }
  const { amount, expiresAt } = request
  const { id, url } = await gateway.start(request).catch((error: unknown) => forBuyer(gateway, error))
  let known: StoredOrder | undefined = order
  return retryWhenStale(async () => {
    const current = known ?? (await reload(shop, order))
    known = undefined
    if (current.status === 'canceled' && amountDue(current) === 0) throw cannotPay(gateway.id, 'payment_unavailable')
    if (!needsSession(current, provider, shop.now()) || amountDue(current) !== amount)
      return presentOwnOrder(shop, current, settings)
    // A provider that knows sessions by their order gives the same one again, and it may have been paid or closed.
    if (current.cardSessions.some((earlier) => earlier.id === id && providerOf(current, earlier) === provider)) {
      forBuyer(gateway, new Error(`"start" gave the id of an earlier session, ${id}.`))
    }
    const session = {
      id,
      url,
      amount,
      expiresAt,
      paymentId: newId('pay'),
      ...(provider !== current.paymentMethod && { provider }),
      ...returnAddressesOf(current, addresses),
    }
    const step = orderStep(shop, {
      order: {
        ...current,
        cardSessions: [...current.cardSessions, session],
        holdExpiresAt: current.holdExpiresAt && Math.max(current.holdExpiresAt, expiresAt),
      },
      statements: [],
      audit: [timelineEntry(order, 'payment_started', { amount })],
    })
    return commit(shop, { ...step, result: presentOwnOrder(shop, step.order, settings), changesCatalog: false })
  })
}
