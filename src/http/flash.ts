import { getCookie } from 'hono/cookie'
import { MINUTE_MS } from '../domain/core/durations'
import type { Flash } from '../views/view'
import type { Context } from './context'
import { clearCookie, readSignedCookie, writeSignedCookie } from './cookies'

const FLASH_COOKIE = 'flash'

const LIFETIME_MS = MINUTE_MS
// A cookie holds 4 KB, and percent-encoding makes up to nine bytes of a character.
const LONGEST_MESSAGE = 400

export async function redirectWithFlash(
  c: Context,
  location: string,
  message: string,
  kind: Flash['kind'] = 'success',
): Promise<Response> {
  const text = message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE).toWellFormed()}…` : message
  const flash: Flash = { kind, message: text }
  await writeSignedCookie(c, FLASH_COOKIE, JSON.stringify(flash), c.var.shop.now() + LIFETIME_MS)
  return c.redirect(location, 303)
}

/** Reads the message and clears it, so that it shows once. */
export async function takeFlash(c: Context): Promise<Flash | undefined> {
  if (getCookie(c, FLASH_COOKIE) === undefined) return undefined
  const stored = await readSignedCookie(c, FLASH_COOKIE)
  clearCookie(c, FLASH_COOKIE)
  return stored ? JSON.parse(stored) : undefined
}
