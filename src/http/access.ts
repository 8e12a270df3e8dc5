import { bodyLimit } from 'hono/body-limit'
import { matchedRoutes } from 'hono/route'
import { notSignedIn, requireEnrolled, requireScope, SCOPES, type Scope } from '../domain/core/access'
import { tooLarge } from '../domain/core/errors'
import { limits } from '../domain/core/limits'
import type { Context, Middleware } from './context'

/** `staff` is any signed-in member or key, whatever its scopes. `enrolling` adds members who owe a second factor. */
export type Access = 'public' | 'staff' | 'enrolling' | 'customer' | Scope

export type BodyRule = {
  /** `streamed` leaves the body, and its limit, to the handler. */
  bodyBytes?: number | 'streamed'
}

const declaredAccess = new WeakMap<object, Access>()

export function accessOf(handler: object): Access | undefined {
  return declaredAccess.get(handler)
}

/** Makes a route's first handler out of a check that throws, or answers in the route's place, to refuse. */
export function accessRule(
  access: Access,
  check: (c: Context) => Promise<Response | undefined> | undefined,
  { bodyBytes = limits.bodyBytes }: BodyRule = {},
): Middleware {
  const limitBody =
    bodyBytes !== 'streamed' &&
    bodyLimit({
      maxSize: bodyBytes,
      onError: () => {
        throw tooLarge(`The request is larger than the limit of ${bodyBytes.toLocaleString('en-US')} bytes.`)
      },
    })
  const rule: Middleware = async (c, next) =>
    (await check(c)) ?? (limitBody && c.req.method !== 'GET' ? limitBody(c, next) : next())
  declaredAccess.set(rule, access)
  return rule
}

/** Says who may use a route. It must be the route's first handler. */
export function allow(access: Exclude<Access, 'customer'>, body?: BodyRule): Middleware {
  const check = (c: Context): undefined => {
    const { actor } = c.var.shop
    if (access === 'public' || (access === 'enrolling' && actor.mustEnroll)) return
    requireEnrolled(actor)
    if (access !== 'staff' && access !== 'enrolling') requireScope(actor, access)
    else if (actor.scopes.length === 0) throw notSignedIn()
  }
  return accessRule(access, check, body)
}

/** A route that does not say who may use it is for owners only. */
export const privateByDefault: Middleware = async (c, next) => {
  const following = matchedRoutes(c).slice(c.req.routeIndex + 1)
  // Like Hono, this tells middleware from a handler by whether it takes `next`.
  const first = following.find(({ method, handler }) => method !== 'ALL' || handler.length < 2 || accessOf(handler))
  if (first && !accessOf(first.handler)) for (const scope of SCOPES) requireScope(c.var.shop.actor, scope)
  await next()
}
