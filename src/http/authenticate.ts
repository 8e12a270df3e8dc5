import { sameSecret } from '../domain/core/digest'
import { ShopError } from '../domain/core/errors'
import type { NewSession } from '../services/people/accounts/sessions'
import { actorOfKey, actorOfSession } from '../services/people/staff/identify'
import type { Context, Middleware } from './context'
import { readSignedCookie, writeSignedCookie } from './cookies'
import { identifyByToken, TOKEN_PREFIX } from './current-customer'

export const STAFF_COOKIE = 'staff_session'
/** Held between the password and the code. */
export const CHALLENGE_COOKIE = 'staff_challenge'

async function identifyByKey({ var: { shop } }: Context, secret: string): Promise<void> {
  const actor = await actorOfKey(shop, secret)
  if (!actor) throw new ShopError(401, 'unauthorized', 'This key is not known, or has been revoked.')
  shop.actor = actor
}

/** A key or a token that is sent must be valid, even on a public route: its sender should learn that it is not. */
export const identifyByBearer: Middleware = async (c, next) => {
  const header = c.req.header('Authorization')
  if (header && /^bearer\b/i.test(header)) {
    const secret = header.slice('bearer'.length).trim()
    // The operator chooses their key, which may begin with anything.
    const isToken = secret.startsWith(TOKEN_PREFIX) && !sameSecret(secret, c.get('shop').config.adminApiKey)
    await (isToken ? identifyByToken(c, secret) : identifyByKey(c, secret))
  }
  await next()
}

/** For pages only. */
export const identifyBySession: Middleware = async (c, next) => {
  const shop = c.get('shop')
  c.set('takesCookies', true)
  const token = shop.actor.type === 'guest' && (await readSignedCookie(c, STAFF_COOKIE))
  if (token) shop.actor = (await actorOfSession(shop, token)) ?? shop.actor
  await next()
}

export function setStaffCookie(c: Context, { token, expiresAt }: NewSession): Promise<void> {
  return writeSignedCookie(c, STAFF_COOKIE, token, expiresAt)
}
