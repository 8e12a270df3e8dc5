import { type Context, Hono } from 'hono'
import { html } from 'hono/html'
import type Stripe from 'stripe'
import { Account, Refusal } from './stripe-account'

function listOf<Item extends { payment_intent: unknown }>(c: Context, items: Item[]): Stripe.ApiList<Item> {
  const data = items.filter((item) => item.payment_intent === c.req.query('payment_intent'))
  return { object: 'list', data, has_more: false, url: c.req.path }
}

/** Stripe's API under /v1, a payment page under /pay, and the test's controls under /account. Each key is an account. */
export function stripe(): Hono {
  const accounts = new Map<string | undefined, Account>()
  const accountOf = (c: Context): Account => {
    const account = accounts.get(c.req.header('Authorization')) ?? new Account()
    accounts.set(c.req.header('Authorization'), account)
    return account
  }
  const ownerOf = (id: string): Account =>
    [...accounts.values()].find(({ sessions }) => sessions.some((session) => session.id === id)) ?? new Account()

  const act = async (c: Context, action: (account: Account, form: URLSearchParams) => object): Promise<Response> => {
    const form = new URLSearchParams(await c.req.text())
    const account = accountOf(c)
    const key = c.req.header('Idempotency-Key') ?? crypto.randomUUID()
    const outage = Response.json(
      { error: { type: 'api_error' } },
      { status: 500, headers: { 'Stripe-Should-Retry': 'false' } },
    )
    if (account.health === 'down') return outage
    account.answersByKey[key] ??= structuredClone(action(account, form))
    return account.health === 'lose_replies' && c.req.method === 'POST'
      ? outage
      : Response.json(account.answersByKey[key])
  }

  return new Hono()
    .onError((error, c) => {
      if (!(error instanceof Refusal)) throw error
      return c.json({ error: { type: 'invalid_request_error', code: error.code, message: error.message } }, 400)
    })
    .post('/v1/checkout/sessions', (c) =>
      act(c, (account, form) => account.createSession(form, new URL(c.req.url).origin)),
    )
    .get('/v1/checkout/sessions', (c) => act(c, ({ sessions }) => listOf(c, sessions)))
    .get('/v1/checkout/sessions/:id', (c) => act(c, (account) => account.session(c.req.param('id'))))
    .post('/v1/checkout/sessions/:id/expire', (c) => act(c, (account) => account.expire(c.req.param('id'))))
    .post('/v1/refunds', (c) => act(c, (account, form) => account.createRefund(form)))
    .get('/v1/refunds', (c) => act(c, (account) => listOf(c, account.listedRefunds())))
    .get('/pay/:id', (c) => {
      const id = c.req.param('id')
      const back = ownerOf(id).session(id).cancel_url
      return c.html(
        html`<!doctype html><title>Stand-in</title><a href="${back}">Back</a><form method="post"><button>Pay</button></form>`,
      )
    })
    .post('/pay/:id', (c) => {
      const id = c.req.param('id')
      const session = ownerOf(id).complete(id, c.req.query('delayed') ? 'unpaid' : 'paid')
      return c.redirect(session.success_url ?? '', 303)
    })
    .get('/account', (c) => Response.json(accountOf(c)))
    .patch('/account', async (c) => {
      const changes = await c.req.json()
      return Response.json(Object.assign(accountOf(c), changes))
    })
}
