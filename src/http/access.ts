import type { Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { matchedRoutes } from 'hono/route'
import type { RouterRoute } from 'hono/types'
import { requireScope, requireStaff, SCOPES, type Scope } from '../domain/core/access'
import { tooLarge } from '../domain/core/errors'
import { limits } from '../domain/core/limits'
import type { AppEnv, Context, Middleware } from './context'
import { requireCustomer } from './current-customer'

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
export function allow(access: Access, body?: BodyRule): Middleware {
  if (access === 'customer') return accessRule(access, requireCustomer, body)
  const check = (c: Context): undefined => {
    const { actor } = c.get('shop')
    if (access === 'public' || (access === 'enrolling' && actor.mustEnroll)) return
    if (access === 'staff' || access === 'enrolling') requireStaff(actor)
    else requireScope(actor, access)
  }
  return accessRule(access, check, body)
}

/** Like Hono, this tells middleware from a handler by whether it takes `next`. */
function isRuleOrHandler({ method, handler }: RouterRoute): boolean {
  return method !== 'ALL' || handler.length < 2 || accessOf(handler) !== undefined
}

/** A route that does not say who may use it is for owners only. */
export const privateByDefault: Middleware = async (c, next) => {
  const first = matchedRoutes(c)
    .slice(c.req.routeIndex + 1)
    .find(isRuleOrHandler)
  if (first && !accessOf(first.handler)) for (const scope of SCOPES) requireScope(c.get('shop').actor, scope)
  await next()
}

/** What a member of staff needs to open a page, by the rules on its route. Undefined if there is no such page. */
export function scopesToOpen(routes: Hono<AppEnv>, path: string): readonly Scope[] | undefined {
  const steps = routes.router
    .match('GET', path)[0]
    .map(([[, route]]) => route)
    .filter(isRuleOrHandler)
  const handlerAt = steps.findIndex(({ handler }) => !accessOf(handler))
  if (handlerAt === -1) return undefined
  const rules = steps.slice(0, handlerAt).map(({ handler }) => accessOf(handler))
  return rules.length === 0 ? SCOPES : SCOPES.filter((scope) => rules.includes(scope))
}
