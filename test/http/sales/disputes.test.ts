import { beforeEach, expect, it } from 'vitest'
import { wordsOf } from '../../support/admin'
import { expectIntegrity, refusalOf, reloadOrder } from '../../support/buying'
import { drain } from '../../support/outbox'
import { buyAndPayByCard, buyByCard, newCardShop, openProblems, problemEmails } from '../../support/stripe'

const CREATED = 'charge.dispute.created'
const CLOSED = 'charge.dispute.closed'

let shop
let stripe
let lamp
let order
beforeEach(async () => {
  shop = await newCardShop()
  stripe = shop.stripe
  lamp = await shop.addProduct({ unitPrice: 2000 })
  order = await buyAndPayByCard(shop, [lamp])
})

const refund = (body = {}) => shop.api.post(`/orders/${order.id}/refunds`, { amount: 2000, ...body })
const adminPage = async (step = '') => wordsOf(await shop.operator().get(`/admin/orders/${order.id}${step}`))

async function refundsAtStripe() {
  await drain(shop)
  return (await stripe.account()).refunds
}

it('learns of a dispute from a refused refund, and tells staff not to pay twice', async () => {
  const dispute = await stripe.dispute(order.session)
  await refund()
  const emails = await problemEmails(shop)
  expect(emails).toHaveLength(2)
  for (const email of emails) expect(email).toContain('Do not pay them twice')
  expect(emails.join()).not.toContain('another way')
  expect(await reloadOrder(shop, order)).toMatchObject({
    amountRefunded: 0,
    refunds: [{ status: 'failed', obstacle: 'dispute' }],
    disputes: [{ reference: dispute.id, status: 'needs_response', amount: 2000, reason: 'product_not_received' }],
  })
  await expectIntegrity(shop)
})

it('shows a dispute once, refuses to refund the card, and warns of a manual refund', async () => {
  const dispute = await stripe.dispute(order.session)
  await Promise.all([stripe.tell(CREATED, dispute), stripe.tell(CREATED, dispute)])
  expect(await problemEmails(shop)).toHaveLength(1)
  expect(await adminPage()).toMatch(/Disputed .*Dispute Status Needs response Amount \$20\.00 .*Respond by/)
  expect(await adminPage('/refund')).toContain('Do not pay them twice')
  expect(await adminPage('/cancel')).not.toContain('Refund the')
  expect(refusalOf(await refund())).toEqual([409, 'payment_disputed'])
  expect((await refund({ manual: true })).body.warning).toContain('Do not pay them twice')
})

it('refunds again once the dispute is won, even if its first event comes again', async () => {
  const dispute = await stripe.dispute(order.session)
  await stripe.tell(CREATED, dispute)
  await stripe.tell(CLOSED, await stripe.change(dispute, { status: 'won' }))
  await stripe.tell(CREATED, dispute)
  expect(await openProblems(shop)).toEqual(['dispute_won'])
  expect((await refund({ amount: 500, manual: true })).body.warning).toBeUndefined()
  await refund({ amount: 500 })
  expect(await refundsAtStripe()).toHaveLength(1)
})

it('does not ask staff to refund a canceled order whose dispute was lost', async () => {
  const dispute = await stripe.dispute(order.session)
  await stripe.tell(CLOSED, await stripe.change(dispute, { status: 'lost' }))
  await stripe.tell(CREATED, dispute)
  expect((await shop.create('/orders/cancel', { ids: [order.id] })).canceled).toMatchObject([{ amountKept: 0 }])
  expect(await openProblems(shop)).toEqual(['dispute_lost'])
  expect(await adminPage()).toContain('Order #1001 Dispute lost Canceled')
  expect(refusalOf(await refund())).toEqual([409, 'payment_disputed'])
})

it('lets staff settle an inquiry with a refund', async () => {
  const inquiry = await stripe.dispute(order.session, 'warning_needs_response')
  await stripe.tell(CREATED, inquiry)
  expect(await openProblems(shop)).toEqual(['dispute_inquiry'])
  await refund()
  expect(await refundsAtStripe()).toHaveLength(1)
  await stripe.tell(CLOSED, await stripe.change(inquiry, { status: 'warning_closed' }))
  expect(await openProblems(shop)).toEqual([])
})

it('does not tell staff to try again when a dispute stops a refund on its way', async () => {
  await stripe.set({ refundStatus: 'pending' })
  await refund()
  const [sent] = await refundsAtStripe()
  const failure = { status: 'failed', failure_reason: 'charge_for_pending_refund_disputed' }
  await stripe.tell('refund.failed', await stripe.change(sent, failure))
  expect(await openProblems(shop)).toEqual(['refund_disputed'])
  expect(await adminPage('/refund')).toContain('Do not pay them twice')
})

it('catches up when news of a dispute overtakes news of its payment', async () => {
  const unheard = await buyByCard(shop, [lamp])
  await stripe.tell(CREATED, await stripe.dispute(await stripe.pay(unheard)))
  expect(await reloadOrder(shop, unheard)).toMatchObject({ amountPaid: 2000, disputes: [{ amount: 2000 }] })
})
