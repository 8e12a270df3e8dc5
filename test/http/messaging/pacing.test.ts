import { describe, expect, inject, it } from 'vitest'
import { drain, subscribe } from '../../support/outbox'
import { countByStatus, newShop, times, travel } from '../../support/shop'

/** A shop that sends through the Resend stand-in. Their clocks stand still, and `wait` moves both. */
async function shopWithResend(account = {}) {
  const url = `${inject('standIns')}/resend/${crypto.randomUUID()}`
  const change = async (changes) => (await fetch(url, { method: 'PUT', body: JSON.stringify(changes) })).json()
  travel({ days: 1 })
  await change({ ...account, now: Date.now() })
  const shop = await newShop({ EMAIL_FROM: 'shop@example.com', RESEND_API_KEY: 're_test', RESEND_API_URL: url })
  const wait = async (time) => {
    await drain(shop)
    await change({ now: Date.now() + time.seconds * 1000 })
    travel(time)
    await drain(shop)
  }
  return { shop, change, wait, account: async () => (await fetch(url)).json() }
}

/** Queues low-stock notices: one by running low, and the rest as copies of it. */
async function queueEmails(shop, count, email = 'staff@example.com') {
  await shop.api.patch('/settings', { email })
  const { variantId } = await shop.addProduct()
  await shop.create('/stock/adjustments', { variantId, delta: -6, reason: 'Lost' })
  await shop.sql(
    `INSERT INTO outbox (id, kind, lane, topic, recipient, payload, due_at, queued_at, created_at, expires_at)
      SELECT first.id || value, kind, lane, topic, recipient, payload, queued_at, queued_at, created_at, expires_at
      FROM (SELECT * FROM outbox LIMIT 1) first, json_each(?)`,
    JSON.stringify(times(count - 1, String)),
  )
  await drain(shop)
}

describe('Resend', () => {
  it('takes 60 emails at 2 a second with few refusals, which use up no attempts', async () => {
    const { shop, wait, account } = await shopWithResend()
    await queueEmails(shop, 60)
    for (const _ of times(60, String)) await wait({ seconds: 0.55 })
    const statuses = countByStatus((await account()).requests)
    expect(statuses[200]).toBe(60)
    expect(statuses[429]).toBeLessThanOrEqual(4)
    expect(await shop.listAll('/outbox')).toMatchObject(times(60, () => ({ status: 'sent', attempts: 1 })))
  })

  it('is not asked again about an email that it refuses for good', async () => {
    const { shop, wait, account } = await shopWithResend()
    await queueEmails(shop, 1, 'staff@nowhere.invalid')
    await wait({ seconds: 60 })
    expect((await account()).requests).toMatchObject([{ status: 422 }])
    expect(await shop.listAll('/outbox')).toMatchObject([{ status: 'failed' }])
  })

  it.each([
    ['a wrong key', { key: 're_other' }, { key: 're_test' }, 'API key is invalid'],
    ['an unverified domain', { domain: 'other.example' }, { domain: 'example.com' }, 'not verified'],
    ['a spent quota', { dailyQuota: 0 }, { dailyQuota: 100 }, 'quota'],
  ])('loses no email to %s, however long that lasts', async (_name, broken, mended, reason) => {
    const { shop, wait, change, account } = await shopWithResend(broken)
    await queueEmails(shop, 1)
    for (const _ of times(11, String)) await wait({ seconds: 90_000 })
    expect(await shop.listAll('/outbox')).toMatchObject([
      { status: 'pending', attempts: 0, lastError: expect.stringContaining(reason) },
    ])
    await change(mended)
    await wait({ seconds: 3600 })
    expect((await account()).sent).toHaveLength(1)
  })

  it('sends an email once through an outage and a lost answer', async () => {
    const { shop, wait, account } = await shopWithResend({ outages: 1, lostAnswers: 1 })
    await queueEmails(shop, 1)
    for (const seconds of [3, 12]) await wait({ seconds })
    expect(await account()).toMatchObject({ requests: [{ status: 500 }, { status: 502 }, { status: 200 }], sent: [{}] })
  })
})

it.each([
  ['E_RECIPIENT_SUPPRESSED', { status: 'failed', attempts: 1 }],
  ['E_DAILY_LIMIT_EXCEEDED', { status: 'pending', attempts: 0 }],
  ['E_INTERNAL_SERVER_ERROR', { status: 'pending', attempts: 1 }],
])("understands Cloudflare's %s", async (code, outcome) => {
  travel({ days: 1 })
  const send = () => Promise.reject(Object.assign(new Error('Refused'), { code }))
  const shop = await newShop({ EMAIL_FROM: 'shop@example.com', EMAIL: { send } })
  await queueEmails(shop, 1)
  expect(await shop.listAll('/outbox')).toMatchObject([{ ...outcome, lastError: expect.stringContaining(code) }])
})

describe('a webhook', () => {
  const hookedShop = () => newShop({ WEBHOOKS_ALLOW_LOOPBACK: 'true' })

  it.each([
    [429, () => '120', 1],
    [503, () => new Date(Date.now() + 120_000).toUTCString(), 2],
  ])('that answers %i with Retry-After gets nothing until then, while others do', async (status, after, attempts) => {
    travel({ days: 1 })
    const shop = await hookedShop()
    const busy = await subscribe(shop, ['product.created'], { status, retryAfter: after() })
    const other = await subscribe(shop, ['product.created'])
    await shop.addProduct()
    await drain(shop)
    await shop.addProduct()
    travel({ seconds: 118 })
    expect([(await busy.events()).length, (await other.events()).length]).toEqual([1, 2])
    for (const seconds of [2, 1]) {
      travel({ seconds })
      await drain(shop)
    }
    expect(await shop.listAll(`/outbox?webhookId=${busy.id}&status=sent`)).toMatchObject([
      { attempts: 1 },
      { attempts },
    ])
  })

  it('that staff turned off stays off when its messages are sent again', async () => {
    const shop = await hookedShop()
    const hook = await subscribe(shop, ['product.created'], 410)
    await shop.addProduct()
    await drain(shop)
    await shop.api.patch(`/webhooks/${hook.id}`, { enabled: false })
    await shop.create('/outbox/resend')
    expect(await hook.events()).toHaveLength(1)
  })

  it('that answers 410 is turned off, which is audited and shown until staff turn it on again', async () => {
    const shop = await hookedShop()
    const hook = await subscribe(shop, ['product.created'], 410)
    const attention = async () => (await shop.api.get('/attention')).body.data
    await shop.addProduct()
    await drain(shop)
    await shop.addProduct()
    expect(await hook.events()).toHaveLength(1)
    expect((await shop.api.get(`/webhooks/${hook.id}`)).body.enabled).toBe(false)
    expect((await shop.listAll(`/audit?subjectId=${hook.id}`))[0]).toMatchObject({
      action: 'webhook.disabled',
      actor: { type: 'system' },
    })
    expect(await attention()).toMatchObject([{ code: 'webhook_disabled', url: `/admin/webhooks/${hook.id}` }])

    await shop.api.patch(`/webhooks/${hook.id}`, { enabled: true })
    await shop.addProduct()
    expect([(await hook.events()).length, await attention()]).toEqual([2, []])
  })
})
