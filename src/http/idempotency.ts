import type { Next } from 'hono'
import { sha256 } from '../domain/core/digest'
import { invalid } from '../domain/core/errors'
import { once, onceAsWhole, type Repeatable, recordUnwritten } from '../services/core/idempotency'
import { type Context, clientOf, type Middleware } from './context'

/** Who sent which key where, or undefined without an `Idempotency-Key`. Guests are told apart by their address. */
export function requestIdentity(c: Context): string[] | undefined {
  const key = c.req.header('Idempotency-Key')
  if (key === undefined) return undefined
  if (key.length === 0 || key.length > 255) throw invalid('Idempotency-Key', 'Must have 1 to 255 characters.')
  const { actor } = c.var.shop
  return [actor.type === 'guest' ? clientOf(c) : actor.id, c.req.path, key]
}

/** A multipart body has a new random boundary each time it is sent. */
async function contentOf(c: Context): Promise<string | ArrayBuffer> {
  const boundary = /boundary="?([^";]+)/.exec(c.req.header('Content-Type') ?? '')?.[1]
  const bytes = await c.req.arrayBuffer()
  return boundary ? new TextDecoder('latin1').decode(bytes).replaceAll(boundary, '') : bytes
}

type Answer = { status: number; type: string | null; text: string }

/** A project's handler may call any number of services and answer as it likes, so its own answer is what is kept. */
async function answerOnce(c: Context, request: Repeatable, next: Next): Promise<void> {
  const earlier = await onceAsWhole<Answer>(c.var.shop, request, async () => {
    await next()
    const { status, headers } = c.res
    return status < 300 ? { status, type: headers.get('Content-Type'), text: await c.res.clone().text() } : undefined
  })
  if (!earlier) return
  const headers = { 'Idempotent-Replayed': 'true', ...(earlier.type && { 'Content-Type': earlier.type }) }
  c.res = new Response(earlier.text || null, { status: earlier.status, headers })
}

/** The handler must answer with what its service's last `commit` returned, plus any secret that is shown once. */
export function idempotent(successStatus: 200 | 201 | 202): Middleware {
  return async (c, next) => {
    const identity = requestIdentity(c)
    if (!identity) return next()
    const { shop } = c.var
    // The query can hold a token, without which a repeat must not be given the first answer.
    const body = `${new URL(c.req.url).search} ${await sha256(await contentOf(c))}`
    if (c.var.isProjectRoute) return answerOnce(c, { identity, body }, next)
    const outcome = await once(shop, { identity, body }, async () => {
      await next()
      if (c.error) throw c.error
      await recordUnwritten(shop, () => c.res.clone().json())
    }).catch((error: unknown) => {
      // The handler's own error has been logged and answered already.
      if (error !== c.error) throw error
    })
    if (!outcome?.replayed) return
    c.error = undefined
    c.res = undefined
    c.res = Response.json(outcome.result, { status: successStatus, headers: { 'Idempotent-Replayed': 'true' } })
  }
}
