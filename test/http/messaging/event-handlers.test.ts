import { expect, it } from 'vitest'
import { buy, buyAndPay, cartOf, checkOut } from '../../support/buying'
import { hanging } from '../../support/hanging'
import { subscribe, until } from '../../support/outbox'
import { newShop, testStore, travel } from '../../support/shop'

const shopWith = (on) => newShop({ LOG_LEVEL: 'silent', WEBHOOKS_ALLOW_LOOPBACK: 'true' }, testStore({ on }))
const messagesOf = async (shop) => (await shop.api.get('/outbox?kind=handler')).body.data
const problemsOf = async (shop) =>
  (await shop.api.get('/attention')).body.data.filter(({ code }) => code.startsWith('handler_'))

/** Gives the only message once it has had so many attempts. */
function afterAttempt(shop, count) {
  return until(async () => {
    await shop.runAlarm()
    const [message] = await messagesOf(shop)
    return message.attempts >= count && message.status !== 'sending' && message
  })
}

async function giveUp(shop) {
  for (let count = 1; ; count++) {
    const message = await afterAttempt(shop, count)
    if (message.status === 'failed') return message
    count = message.attempts
    travel({ hours: 27 })
  }
}

it('gives a handler what a webhook gets, for its own types only, and a shop to work with', async () => {
  const heard = []
  const record = async (event, { shop }) => heard.push({ ...event, shopName: (await shop.settings()).name })
  const shop = await shopWith(async () => ({ 'order.paid': record, 'product.created': record }))
  const hook = await subscribe(shop, ['order.paid', 'product.created'])
  await buyAndPay(shop, [await shop.addProduct()])
  const sent = await hook.events()
  await until(() => heard.length === 2)
  const messages = await messagesOf(shop)
  expect(messages.map(({ topic }) => topic)).toEqual(['order.paid', 'product.created'])
  for (const { id, topic } of messages) {
    expect(heard).toContainEqual({ id, ...sent.find(({ type }) => type === topic), shopName: 'Web Store' })
  }
})

it('queues nothing for a change that is refused', async () => {
  const shop = await shopWith({ 'order.created': () => {} })
  await checkOut(shop, await cartOf(shop, [await shop.addProduct({ unitsInStock: 0 })]))
  expect(await messagesOf(shop)).toEqual([])
})

it('retries under one id, tells staff why, and sends again when they ask', async () => {
  const ids = []
  let isBroken = true
  const shop = await shopWith({
    'product.created': ({ id }) => {
      ids.push(id)
      if (isBroken) throw new Error('The ERP is down')
    },
  })
  await shop.addProduct()
  await afterAttempt(shop, 1)
  expect(await problemsOf(shop)).toMatchObject([{ code: 'handler_waiting' }])
  const { id } = await giveUp(shop)
  const [problem] = await problemsOf(shop)
  expect(problem).toMatchObject({ code: 'handler_failed', message: expect.stringContaining('The ERP is down') })
  expect((await shop.operator().get(problem.url)).text).toContain('handler for product.created failed. The ERP is down')
  isBroken = false
  await shop.api.post(`/outbox/${id}/resend`)
  expect((await afterAttempt(shop, 1)).status).toBe('sent')
  expect([ids.length, new Set(ids), await problemsOf(shop)]).toEqual([11, new Set([id]), []])
})

it('goes on with orders, webhooks and other handlers while one is stuck', async () => {
  let stuck = 0
  let isReleased = false
  const heard = []
  const shop = await shopWith({
    'product.created': () => {
      stuck++
      return until(() => isReleased)
    },
    'order.created': ({ data }) => heard.push(data.number),
  })
  const hook = await subscribe(shop, ['order.created'])
  for (let count = 0; count < 4; count++) await shop.addProduct()
  const lamp = await shop.addProduct()
  await until(() => stuck === 4)
  await buy(shop, [lamp])
  await until(() => heard.length > 0)
  expect([heard, (await hook.events()).length, stuck]).toEqual([[1001], 1, 4])
  isReleased = true
  await until(async () => (await messagesOf(shop)).every(({ status }) => status === 'sent'))
})

it('stops waiting for a handler that hangs, and tries it again later', async () => {
  const hangs = hanging()
  const shop = await shopWith({ 'product.created': hangs })
  await shop.addProduct()
  const { status, lastError } = await afterAttempt(shop, 1)
  expect([status, hangs.signals[0].aborted]).toEqual(['pending', true])
  expect(lastError).toContain('did not answer within 15 seconds')
})

it('gives up early on the messages of a handler that has been removed', async () => {
  const shop = await shopWith({ 'product.created': () => Promise.reject(new Error('Not yet')) })
  await shop.addProduct()
  await afterAttempt(shop, 1)
  shop.context().project.options.on = undefined
  const { attempts, lastError } = await giveUp(shop)
  expect([attempts, lastError]).toEqual([5, expect.stringContaining('no handler for product.created')])
})
