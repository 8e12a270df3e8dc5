import { beforeEach, describe, expect, it } from 'vitest'
import { linkFor } from '../../../src/services/people/accounts/account-links'
import { findStaffBy } from '../../../src/services/people/staff/sign-in'
import { errorBeside, wordsOf } from '../../support/admin'
import { backupOf, linesOf, restore } from '../../support/backups'
import {
  afterPassword,
  codeFor,
  enroll,
  isSignedIn,
  nextCode,
  recoveryCodesOn,
  SETUP,
  secretOn,
  sendCode,
  wrongCode,
} from '../../support/second-factor'
import { countByStatus, newShop, PASSWORD, times, travel } from '../../support/shop'

let shop
let owner
beforeEach(async () => {
  shop = await newShop()
  owner = await shop.signedInStaff()
})

const hasFactor = async () => (await shop.api.get(`/staff/${owner.member.id}`)).body.secondFactor

/** The same waiting sign-in, sent from another address. */
const elsewhere = (visitor) => Object.assign(shop.visitor(), { cookies: new Map(visitor.cookies) })

describe('enrolling', () => {
  it('takes a right code and the password, and keeps the QR code meanwhile', async () => {
    const secret = secretOn(await owner.get(SETUP))
    const badCode = await enroll(owner, { code: wrongCode(secret) })
    const badPassword = await enroll(owner, { currentPassword: 'not the password' })
    expect(errorBeside(badCode.reply, 'code')).toContain('wrong')
    expect(errorBeside(badPassword.reply, 'currentPassword')).toBe('Is not your password.')
    expect([secretOn(badPassword.reply), await hasFactor()]).toEqual([secret, false])
  })

  it('ends the other sessions, and keeps its secrets to itself', async () => {
    const other = await afterPassword(shop)
    const { secret, recoveryCodes } = await enroll(owner)
    expect([new Set(recoveryCodes).size, await hasFactor()]).toEqual([10, true])
    expect([await isSignedIn(owner), await isSignedIn(other)]).toEqual([true, false])

    const renamed = await shop.api.patch(`/staff/${owner.member.id}`, { name: 'Ada' })
    const shown = [renamed, await shop.api.get('/staff'), await shop.api.get('/audit'), await owner.get(SETUP)]
    for (const { text } of shown)
      expect(text).not.toMatch(new RegExp([secret, 'totp[SH_]', ...recoveryCodes].join('|')))
    const holding = linesOf(await backupOf(shop)).filter((line) => JSON.stringify(line).includes(secret))
    expect(holding.map(([id]) => id)).toEqual([owner.member.id])
    expect(JSON.stringify(holding)).not.toContain(recoveryCodes[0].replaceAll('-', ''))
  })

  it('replaces a factor only with a code of the old one', async () => {
    const old = await enroll(owner)
    expect(errorBeside((await enroll(owner)).reply, 'currentCode')).toContain('wrong')
    const { secret } = await enroll(owner, { currentCode: old.recoveryCodes[0] })
    const visitor = await afterPassword(shop)
    for (const code of [nextCode(old.secret), old.recoveryCodes[1]])
      expect((await sendCode(visitor, code)).status).toBe(422)
    expect((await sendCode(visitor, codeFor(secret))).status).toBe(303)
  })
})

describe('with a second factor', () => {
  let factor
  beforeEach(async () => {
    factor = await enroll(owner)
  })

  it('signs in only after the code, and then goes where the member was going', async () => {
    const visitor = shop.visitor()
    const { location } = await visitor.post('/admin/login?next=/admin/orders', {
      email: 'owner@example.com',
      password: PASSWORD,
    })
    expect([(await visitor.get(location)).status, await isSignedIn(visitor)]).toEqual([200, false])
    const code = nextCode(factor.secret).replace(/^.../, '$& ')
    expect((await visitor.post(location, { code })).location).toBe('/admin/orders')
    expect(await isSignedIn(visitor)).toBe(true)
  })

  it('takes no code without the password, ten minutes after it, or after a sign-out everywhere', async () => {
    const late = await afterPassword(shop)
    travel({ minutes: 11 })
    const attempt = async (visitor) => (await sendCode(visitor, codeFor(factor.secret))).location
    expect([await attempt(shop.visitor()), await attempt(late)]).toEqual(['/admin/login', '/admin/login'])
    const ended = await afterPassword(shop)
    await shop.api.delete(`/staff/${owner.member.id}/sessions`)
    expect(await attempt(ended)).toBe('/admin/login')
  })

  it('refuses the code that enrolled, and codes from far off', async () => {
    const visitor = await afterPassword(shop)
    expect(errorBeside(await sendCode(visitor, factor.code), 'code')).toContain('used already')
    travel({ minutes: 5 })
    for (const offset of [-90_000, 90_000]) {
      expect((await sendCode(visitor, codeFor(factor.secret, Date.now() + offset))).status).toBe(422)
    }
  })

  it.each([
    ['code', () => nextCode(factor.secret)],
    ['recovery code', () => factor.recoveryCodes[0].toUpperCase()],
  ])('lets in one of two who send the same %s at once', async (_kind, pick) => {
    const visitors = await Promise.all(times(2, () => afterPassword(shop)))
    const code = pick()
    expect(countByStatus(await Promise.all(visitors.map((visitor) => sendCode(visitor, code))))).toEqual({
      303: 1,
      422: 1,
    })
  })

  it('limits guesses from all addresses, even after the password again, but still takes a recovery code', async () => {
    const first = await afterPassword(shop)
    const guesses = await Promise.all(times(12, () => sendCode(elsewhere(first), wrongCode(factor.secret))))
    expect(countByStatus(guesses)).toEqual({ 422: 10, 429: 2 })
    const second = await afterPassword(shop)
    expect((await sendCode(second, nextCode(factor.secret))).status).toBe(429)
    await sendCode(second, factor.recoveryCodes[0])
    expect(wordsOf(await second.get('/admin/account'))).toContain('Recovery codes left 9')
  })

  it('allows a patient guesser thirty tries a day', async () => {
    const guesses = []
    for (let round = 0; round < 4; round++) {
      const visitor = await afterPassword(shop)
      guesses.push(...(await Promise.all(times(10, () => sendCode(elsewhere(visitor), wrongCode(factor.secret))))))
      travel({ minutes: 16 })
    }
    expect(countByStatus(guesses)).toEqual({ 422: 30, 429: 10 })
  })

  it('still asks for the code after a password reset, and takes no invitation', async () => {
    const account = await findStaffBy(shop.context(), 'id', owner.member.id)
    const visitor = shop.visitor()
    const reply = await visitor.post(linkFor(shop.context(), 'staff_reset', account, Date.now()), {
      password: 'another good password',
    })
    expect([reply.location, await isSignedIn(visitor)]).toEqual(['/admin/login/code', false])
    await sendCode(visitor, nextCode(factor.secret))
    expect(await isSignedIn(visitor)).toBe(true)
    expect((await shop.api.post('/staff/invitations', { email: account.email, role: 'owner' })).status).toBe(409)
  })

  it('makes new recovery codes, which end the old ones', async () => {
    const renew = (code) => owner.post(`${SETUP}/recovery-codes`, { code, currentPassword: PASSWORD })
    expect((await renew(wrongCode(factor.secret))).status).toBe(422)
    const [fresh] = recoveryCodesOn(await renew(nextCode(factor.secret)))
    const visitor = await afterPassword(shop)
    expect((await sendCode(visitor, factor.recoveryCodes[0])).status).toBe(422)
    expect((await sendCode(visitor, fresh)).location).toBe('/admin')
  })

  it('is switched off with the password and a code, and not by a session alone', async () => {
    const switchOff = (code, currentPassword = PASSWORD) => owner.post(`${SETUP}/off`, { code, currentPassword })
    await owner.post(`/admin/staff/${owner.member.id}/reset-second-factor`)
    await switchOff(wrongCode(factor.secret))
    await switchOff(factor.recoveryCodes[0], 'not the password')
    expect(await hasFactor()).toBe(true)
    await switchOff(factor.recoveryCodes[0])
    expect([await hasFactor(), await isSignedIn(owner)]).toEqual([false, true])
  })

  it('lets the operator rescue a sole owner', async () => {
    expect((await shop.api.delete(`/staff/${owner.member.id}/second-factor`)).status).toBe(204)
    expect([await isSignedIn(owner), await isSignedIn(await afterPassword(shop))]).toEqual([false, true])
  })

  it('passes to the account that was made, with the same address, in order to restore', async () => {
    const restored = await newShop()
    await restored.create('/staff', { email: 'owner@example.com', role: 'owner', password: PASSWORD })
    await restore(restored, await backupOf(shop))
    expect((await sendCode(await afterPassword(restored), nextCode(factor.secret))).location).toBe('/admin')
  })

  it('works in a restored shop with another COOKIE_SECRET', async () => {
    const restored = await newShop({ COOKIE_SECRET: 'another-cookie-secret-0123456789abcdef' })
    await restore(restored, await backupOf(shop))
    for (const code of [nextCode(factor.secret), factor.recoveryCodes[0]]) {
      const visitor = await afterPassword(restored)
      expect(await isSignedIn(visitor)).toBe(false)
      expect((await sendCode(visitor, code)).location).toBe('/admin')
    }
  })
})

describe('requiring it', () => {
  it('leaves a member who is signed in nothing but enrolling, also after a reset', async () => {
    const manager = await shop.signedInStaff('manager')
    await enroll(owner)
    await owner.post('/admin/staff/second-factor', { requireSecondFactor: 'true' })
    const replies = await Promise.all([
      ...['/admin', '/admin/orders', '/admin/account', '/admin/exports/orders.csv'].map((path) => manager.get(path)),
      manager.post('/market/products/add', { name: 'Lamp', unitPrice: '1' }),
    ])
    expect(replies.map(({ location }) => location)).toEqual(times(5, () => SETUP))
    expect((await manager.get('/admin/orders', { Accept: 'application/json' })).body.code).toBe(
      'second_factor_required',
    )

    const { recoveryCodes } = await enroll(manager)
    expect((await manager.get('/admin/orders')).status).toBe(200)
    expect((await manager.post(`${SETUP}/off`, { code: recoveryCodes[0], currentPassword: PASSWORD })).status).toBe(409)
    await owner.post(`/admin/staff/${manager.member.id}/reset-second-factor`)
    expect((await manager.get('/admin')).location).toContain('/admin/login')
    expect((await (await afterPassword(shop, 'manager@example.com')).get('/admin')).location).toBe(SETUP)
  })

  it('binds someone who joins by invitation', async () => {
    await shop.api.patch('/settings', { requireSecondFactor: true })
    const { invitationUrl } = await shop.create('/staff/invitations', { email: 'new@example.com', role: 'owner' })
    const visitor = shop.visitor()
    await visitor.post(invitationUrl, { password: PASSWORD })
    expect((await visitor.get('/admin/staff')).location).toBe(SETUP)
  })

  it('is not for a key to change, though it may send back what it read', async () => {
    await shop.api.patch('/settings', { requireSecondFactor: true })
    const { secret } = await shop.create('/api-keys', { name: 'Sync', scopes: ['settings:write', 'staff:write'] })
    const headers = { Authorization: `Bearer ${secret}` }
    const change = (requireSecondFactor) => shop.client(headers).patch('/settings', { requireSecondFactor })
    expect([(await change(false)).status, (await change(true)).status]).toEqual([403, 200])
    expect((await shop.visitor(headers).post('/admin/staff/second-factor')).status).toBe(403)
  })
})
