import { createHmac } from 'node:crypto'
import { PASSWORD, travel } from './shop'

export const SETUP = '/admin/account/second-factor'

/** RFC 6238, written apart from the library that the shop uses. */
export function codeFor(secret, at = Date.now()) {
  const bits = [...secret].map((letter) =>
    'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'.indexOf(letter).toString(2).padStart(5, '0'),
  )
  const key = Buffer.from(
    bits
      .join('')
      .match(/.{8}/g)
      .map((byte) => Number.parseInt(byte, 2)),
  )
  const counter = Buffer.alloc(8)
  counter.writeUInt32BE(Math.floor(at / 30_000), 4)
  const digest = createHmac('sha1', key).update(counter).digest()
  return String((digest.readUInt32BE(digest[19] & 15) & 0x7fffffff) % 1e6).padStart(6, '0')
}

/** Waits, as a person would, for the app to show a new code. */
export function nextCode(secret) {
  travel({ seconds: 30 })
  return codeFor(secret)
}

export function wrongCode(secret) {
  const near = [-60_000, -30_000, 0, 30_000, 60_000].map((offset) => codeFor(secret, Date.now() + offset))
  return ['000000', '111111'].find((code) => !near.includes(code))
}

export const secretOn = (page) => /<code>([A-Z2-7]{32})<\/code>/.exec(page.text)[1]

export const recoveryCodesOn = (page) => [...page.text.matchAll(/<code>([\w-]{19})<\/code>/g)].map(([, code]) => code)

export async function enroll(visitor, fields = {}) {
  const secret = secretOn(await visitor.get(SETUP))
  const code = codeFor(secret)
  const reply = await visitor.post(SETUP, { code, currentPassword: PASSWORD, ...fields })
  return { secret, code, reply, recoveryCodes: recoveryCodesOn(reply) }
}

/** A new browser in which the member has given their password. */
export async function afterPassword(shop, email = 'owner@example.com') {
  const visitor = shop.visitor()
  await visitor.post('/admin/login', { email, password: PASSWORD })
  return visitor
}

export const sendCode = (visitor, code) => visitor.post('/admin/login/code', { code })

export const isSignedIn = async (visitor) => (await visitor.get('/admin/account')).status === 200
