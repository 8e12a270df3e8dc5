import { ProviderRefusal } from '../../src/domain/sales/payment-provider'

const SECRET = 'acme-secret'
export const ACME_ENV = { ACME_KEY: SECRET }

/**
 * A provider with only the required functions, and its `account`, through which a test plays the buyer and the bank.
 * Its ids count from 1, and its pages never close by themselves. A function in `account.faults` takes a call's place.
 */
export function newProvider(id = 'acme-pay', extras = {}) {
  const account = { sessions: [], refunds: [], faults: {} }
  const session = (sessionId) => {
    const known = account.sessions.find((one) => one.id === sessionId)
    if (!known) throw new ProviderRefusal('No such session.')
    return known
  }
  const calls = {
    start: (request) => {
      const made = { ...request, id: `s${account.sessions.length + 1}`, outcome: 'open' }
      account.sessions.push(made)
      return { id: made.id, url: `https://pay.${id}.test/${made.id}` }
    },
    lookUp: session,
    cancel: (sessionId) => {
      if (session(sessionId).outcome === 'open') session(sessionId).outcome = 'expired'
    },
    verifyEvent: ({ body, headers }, { env }) => {
      if (headers.get('Acme-Key') !== env.ACME_KEY) throw new ProviderRefusal('The key is wrong.')
      return JSON.parse(body)
    },
    refund: (request) => {
      const isKnown = ({ refundId }) => refundId === request.refundId
      if (!account.refunds.some(isKnown))
        account.refunds.push({ ...request, id: `r${account.refunds.length + 1}`, status: 'succeeded' })
      const made = account.refunds.find(isKnown)
      return { id: made.id, status: made.status }
    },
  }
  const provider = {
    id,
    name: { en: 'Pay later', de: 'Später zahlen' },
    hint: 'In three parts.',
    variables: ['ACME_KEY'],
    origins: [`https://*.${id}.test`],
    timeAllowedMs: 300,
    ...extras,
  }
  for (const [name, call] of Object.entries(calls)) {
    provider[name] = async (...args) =>
      account.faults[name] ? account.faults[name](() => call(...args)) : call(...args)
  }
  const pay = (order) => Object.assign(session(order.paymentUrl.split('/').at(-1)), { outcome: 'paid' })
  const tell = (shop, event, key = SECRET) =>
    shop.request(`/webhooks/${id}`, { method: 'POST', headers: { 'Acme-Key': key }, body: JSON.stringify(event) })
  return { provider, account, pay, tell }
}
