import { inject, onTestFinished } from 'vitest'

// Not vi.waitFor, which moves a faked clock.
export async function until(condition) {
  for (let tries = 0; tries < 1500; tries++) {
    const value = await condition()
    if (value) return value
    await new Promise((resume) => setTimeout(resume, 20))
  }
  throw new Error(`Waited in vain for ${condition}`)
}

/** A loopback address that records what it is sent. It gives these answers in turn, and then 200. */
export async function newReceiver(...answers) {
  const url = `${inject('standIns')}/receivers/${crypto.randomUUID()}`
  const answer = async (...next) => (await fetch(url, { method: 'PUT', body: JSON.stringify(next) })).json()
  const received = async () => (await fetch(url)).json()
  await answer(...answers)
  onTestFinished(() => answer())
  return { url, answer, received, bodies: async () => (await received()).map(({ body }) => JSON.parse(body)) }
}

/** Runs the alarm until nothing that can be sent is due or on its way. */
export function drain(shop) {
  const kinds = JSON.stringify(['webhook', 'stripe', 'payment', ...(shop.env.EMAIL_FROM ? ['email'] : [])])
  const busy = `SELECT 1 FROM outbox WHERE kind IN (SELECT value FROM json_each(?))
    AND (status = 'sending' OR status = 'pending' AND due_at <= ?
      AND lane NOT IN (SELECT lane FROM outbox_lanes WHERE not_before > ? UNION SELECT id FROM webhooks WHERE NOT enabled))`
  return until(async () => {
    await shop.runAlarm()
    return (await shop.sql(busy, kinds, Date.now(), Date.now())).length === 0
  })
}

/** Variables for `newShop` that put a list in the place of Cloudflare's email binding. */
export function withMailbox({ mostBytes = 5 * 1024 * 1024 } = {}) {
  const sent = []
  const send = async (email) => {
    const { attachments = [] } = email
    const refuse = (code) => Promise.reject(Object.assign(new Error('Refused'), { code }))
    const isWhole = ({ content, filename, type, disposition }) => content && filename && type && disposition
    if (!attachments.every(isWhole)) return refuse('E_VALIDATION_ERROR')
    const size = attachments.reduce((sum, { content }) => sum + (content.byteLength ?? content.length), 0)
    return size > mostBytes ? refuse('E_CONTENT_TOO_LARGE') : sent.push(email)
  }
  return { EMAIL_FROM: 'shop@example.com', EMAIL: { sent, send } }
}

export async function emailsTo(shop, address) {
  await drain(shop)
  return shop.env.EMAIL.sent.filter(({ to }) => to === address)
}

export async function subjectsTo(shop, address) {
  return (await emailsTo(shop, address)).map(({ subject }) => subject)
}

export function linkIn(email) {
  return /^https?:\S+$/m.exec(email.text)[0]
}

/** Subscribes a new receiver. The shop needs WEBHOOKS_ALLOW_LOOPBACK. */
export async function subscribe(shop, events, ...answers) {
  const receiver = await newReceiver(...answers)
  const { id, secret } = await shop.create('/webhooks', { url: receiver.url, events })
  const drained = async () => {
    await drain(shop)
    return receiver.bodies()
  }
  return { ...receiver, id, secret, events: drained }
}
