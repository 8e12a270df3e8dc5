import { deleteCookie, getSignedCookie, setSignedCookie } from 'hono/cookie'
import type { CookieOptions } from 'hono/utils/cookie'
import type { Context } from './context'

export function cookieOptions(c: Context): CookieOptions {
  const { paths, origin } = c.var.shop
  return { path: paths.base || '/', httpOnly: true, sameSite: 'Lax', secure: origin.startsWith('https:') }
}

/** A key for each shop and cookie, so that a signed value is worth nothing anywhere else. */
function signingKey(c: Context, name: string, secret: string): string {
  return `${secret}\n${c.var.shop.id}\n${name}`
}

/** The expiry is signed too: a browser's copy can be kept past its Max-Age. */
export async function writeSignedCookie(c: Context, name: string, value: string, expiresAt: number): Promise<void> {
  const { config, now } = c.var.shop
  const options = { ...cookieOptions(c), maxAge: Math.ceil((expiresAt - now()) / 1000) }
  await setSignedCookie(c, name, `${expiresAt}:${value}`, signingKey(c, name, config.cookieSecrets[0]), options)
}

/** Undefined for a cookie that is missing, forged, altered or expired. */
export async function readSignedCookie(c: Context, name: string): Promise<string | undefined> {
  if (!c.req.header('Cookie')?.includes(`${name}=`)) return undefined
  const { config, now } = c.var.shop
  for (const secret of config.cookieSecrets) {
    const signed = await getSignedCookie(c, signingKey(c, name, secret), name)
    if (signed && Number.parseInt(signed, 10) > now()) return signed.slice(signed.indexOf(':') + 1)
  }
  return undefined
}

export function clearCookie(c: Context, name: string): void {
  deleteCookie(c, name, cookieOptions(c))
}
