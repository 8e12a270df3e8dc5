import { type PaymentProvider, type ProviderContext, ProviderRefusal, type ProviderSession } from 'edge-webstore'

type Variable = 'KETTLE_PAY_URL' | 'KETTLE_PAY_KEY'
type Context = ProviderContext<Variable>
type Page = {
  id: string
  url: string
  order: string
  state: 'open' | 'paid' | 'expired'
  amount: number
  currency: string
}

async function call<T>({ env, signal }: Context, path: string, body?: object): Promise<T> {
  const response = await fetch(new URL(path, env.KETTLE_PAY_URL), {
    method: body ? 'POST' : 'GET',
    headers: { Authorization: `Bearer ${env.KETTLE_PAY_KEY}`, 'Content-Type': 'application/json' },
    body: body && JSON.stringify(body),
    signal,
  })
  if ([404, 422].includes(response.status)) throw new ProviderRefusal(await response.text())
  if (!response.ok) throw new Error(`Kettle Pay answered ${response.status}.`)
  return response.json()
}

async function lookUp(id: string, context: Context): Promise<ProviderSession> {
  const { order, state, amount, currency } = await call<Page>(context, `/pages/${encodeURIComponent(id)}`)
  return { id, orderId: order, outcome: state, amount, currency }
}

/** Kettle Pay is a made-up service that takes payments on a page of its own. */
export const kettlePay: PaymentProvider<Variable> = {
  id: 'kettle-pay',
  name: { en: 'Kettle Pay' },
  hint: { en: "You pay on Kettle Pay's page.", fr: 'Vous payez sur la page de Kettle Pay.' },
  variables: ['KETTLE_PAY_URL', 'KETTLE_PAY_KEY'],
  origins: (env) => [new URL(env.KETTLE_PAY_URL).origin],
  start: ({ orderId, amount, currency, successUrl, cancelUrl, webhookUrl }, context) =>
    call<Page>(context, '/pages', { order: orderId, amount, currency, successUrl, cancelUrl, webhookUrl }),
  lookUp,
  cancel: (id, context) => call<void>(context, `/pages/${encodeURIComponent(id)}/cancel`, {}),
  // Anyone can post an event, so only the page's id is taken from it.
  async verifyEvent({ body }, context) {
    const page = new URLSearchParams(body).get('page')
    if (!page) throw new ProviderRefusal('The event names no page.')
    return { session: await lookUp(page, context) }
  },
  refund: ({ refundId, paymentReference, amount }, context) =>
    call(context, '/refunds', { page: paymentReference, amount, idempotencyKey: refundId }),
}
