import { type Context, Hono } from 'hono'
import { html } from 'hono/html'
import type Stripe from 'stripe'
import { Account, type Dispute, Refusal } from './stripe-account'
import { answer } from './stripe-answers'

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
    const form = await c.req.text()
    const account = accountOf(c)
    const request = { method: c.req.method, content: `${c.req.url} ${form}`, key: c.req.header('Idempotency-Key') }
    return answer(account, request, () => action(account, new URLSearchParams(form)))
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
    .get('/v1/checkout/sessions/:id', (c) =>
      act(c, (account) =>
        c.req.query('expand[0]') === 'payment_intent'
          ? account.sessionWithPayment(c.req.param('id'))
          : account.session(c.req.param('id')),
      ),
    )
    .post('/v1/checkout/sessions/:id/expire', (c) => act(c, (account) => account.expire(c.req.param('id'))))
    .post('/v1/refunds', (c) => act(c, (account, form) => account.createRefund(form)))
    .get('/v1/refunds', (c) => act(c, (account) => listOf(c, account.listedRefunds())))
    .get('/v1/disputes', (c) => act(c, ({ disputes }) => listOf(c, disputes)))
    .get('/v1/refunds/:id', (c) => act(c, (account) => account.find(c.req.param('id'))))
    .get('/v1/disputes/:id', (c) => act(c, (account) => account.find(c.req.param('id'))))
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
    .post('/account/refunds', async (c) =>
      Response.json(accountOf(c).createRefund(new URLSearchParams(await c.req.text()))),
    )
    .post('/account/disputes', async (c) => {
      const { payment_intent, status } = await c.req.json<{ payment_intent: string; status: Dispute['status'] }>()
      return Response.json(accountOf(c).openDispute(payment_intent, status))
    })
    .patch('/account/:id', async (c) =>
      Response.json(Object.assign(accountOf(c).find(c.req.param('id')), await c.req.json())),
    )
    .patch('/account', async (c) => {
      const changes = await c.req.json()
      return Response.json(Object.assign(accountOf(c), changes))
    })
}
