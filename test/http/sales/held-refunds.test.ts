import { beforeEach, expect, it } from 'vitest'
import { fillIn, wordsOf } from '../../support/admin'
import { expectIntegrity, refusalOf, reloadOrder } from '../../support/buying'
import { drain } from '../../support/outbox'
import { travel } from '../../support/shop'
import { buyAndPayByCard, newCardShop, openProblems, problemEmails } from '../../support/stripe'

let shop
let stripe
let order
let refund
beforeEach(async () => {
  shop = await newCardShop()
  stripe = shop.stripe
  order = await buyAndPayByCard(shop, [await shop.addProduct({ unitPrice: 5000 })])
  await stripe.set({ health: 'failing' })
  refund = await shop.create(`/orders/${order.id}/refunds`, { amount: 2000 })
  await drain(shop)
  await stripe.set({ health: 'up' })
})

const decide = (decision) => shop.api.post(`/orders/${order.id}/refunds/${refund.id}/${decision}`)

async function refundedAfter(hours) {
  travel({ hours })
  await stripe.set({ hoursAhead: hours })
  await drain(shop)
  return (await stripe.account()).refunds.map(({ amount }) => amount)
}

it('sends a refund whose 500 Stripe replays once the key has expired', async () => {
  expect([await refundedAfter(1), await refundedAfter(25)]).toEqual([[], [2000]])
  expect(await openProblems(shop)).toEqual([])
})

it.each(['arrives', 'is lost'])("holds it when staff refund in Stripe's dashboard and the event %s", async (event) => {
  const made = await stripe.refundInDashboard(order.session, 2000)
  if (event === 'arrives') await stripe.tell('refund.created', made)
  expect(await refundedAfter(25)).toEqual([2000])
  expect((await reloadOrder(shop, order)).refunds).toMatchObject([
    { status: 'pending', held: true },
    { status: 'succeeded', reference: made.id },
  ])
  expect(await problemEmails(shop)).toEqual([expect.stringContaining('A refund of $20.00 is on hold')])
  const [problem] = await shop.listAll('/payments/problems')
  expect(refusalOf(await shop.api.post(`/payments/problems/${problem.id}/resolve`))).toEqual([409, 'refund_held'])
  await expectIntegrity(shop)
})

it('lets staff drop a held refund, and only a held one', async () => {
  expect(refusalOf(await decide('drop'))).toEqual([409, 'refund_not_held'])
  await stripe.tell('refund.created', await stripe.refundInDashboard(order.session, 2000))
  expect((await decide('drop')).body).toMatchObject({ status: 'failed', held: false, obstacle: 'dropped' })
  expect(refusalOf(await decide('send'))).toEqual([409, 'refund_not_held'])
  expect([await refundedAfter(25), await openProblems(shop)]).toEqual([[2000], []])
  expect((await reloadOrder(shop, order)).amountRefunded).toBe(2000)
  await expectIntegrity(shop)
})

it('lets staff send a held refund, and holds it again for yet another', async () => {
  await stripe.refundInDashboard(order.session, 700)
  expect(await refundedAfter(25)).toEqual([700])
  await stripe.refundInDashboard(order.session, 300)
  await decide('send')
  expect([await refundedAfter(26), await openProblems(shop)]).toEqual([[700, 300], ['refund_held']])
  await decide('send')
  expect([await refundedAfter(27), await openProblems(shop)]).toEqual([[700, 300, 2000], []])
  expect((await reloadOrder(shop, order)).amountRefunded).toBe(3000)
})

it.each([
  ['drop', [2000]],
  ['send', [2000, 2000]],
])("offers to %s it on the order's page", async (decision, refunded) => {
  await stripe.tell('refund.created', await stripe.refundInDashboard(order.session, 2000))
  const [staff, path] = [shop.operator(), `/admin/orders/${order.id}`]
  expect(wordsOf(await staff.get(path))).toContain('Needs a look A refund of $20.00 is on hold')
  await fillIn(staff, path, {}, `${path}/refunds/${refund.id}/${decision}`)
  expect(await refundedAfter(25)).toEqual(refunded)
  expect(wordsOf(await staff.get(path))).not.toContain('Needs a look')
})

it('records a dropped refund that Stripe completes after all', async () => {
  await stripe.tell('refund.created', await stripe.refundInDashboard(order.session, 2000))
  await decide('drop')
  const late = await stripe.refundInDashboard(order.session, 2000)
  await stripe.tell('refund.created', await stripe.change(late, { metadata: { refund: refund.id } }))
  expect(await reloadOrder(shop, order)).toMatchObject({ amountRefunded: 4000, refunds: [{ reference: late.id }, {}] })
  await expectIntegrity(shop)
})
