import { ShopError } from '../domain/core/errors'
import type { NewSession } from '../services/people/accounts/sessions'
import { actorOfKey, actorOfSession } from '../services/people/staff/identify'
import type { Context, Middleware } from './context'
import { readSignedCookie, writeSignedCookie } from './cookies'

export const STAFF_COOKIE = 'staff_session'
/** Held between the password and the code. */
export const CHALLENGE_COOKIE = 'staff_challenge'

/** A key that is sent must be valid, even on a public route: its sender should learn that it is not. */
export const identifyByKey: Middleware = async (c, next) => {
  const header = c.req.header('Authorization')
  if (header && /^bearer\b/i.test(header)) {
    const { shop } = c.var
    const actor = await actorOfKey(shop, header.slice('bearer'.length).trim())
    if (!actor) throw new ShopError(401, 'unauthorized', 'This key is not known, or has been revoked.')
    shop.actor = actor
  }
  await next()
}

/** For pages only. The API ignores cookies, which is what makes it safe from cross-site requests. */
export const identifyBySession: Middleware = async (c, next) => {
  const { shop } = c.var
  const token = shop.actor.type === 'guest' && (await readSignedCookie(c, STAFF_COOKIE))
  if (token) shop.actor = (await actorOfSession(shop, token)) ?? shop.actor
  await next()
}

export function setStaffCookie(c: Context, { token, expiresAt }: NewSession): Promise<void> {
  return writeSignedCookie(c, STAFF_COOKIE, token, expiresAt)
}
