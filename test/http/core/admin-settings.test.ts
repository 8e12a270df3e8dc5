import { beforeEach, describe, expect, it } from 'vitest'
import { errorBeside, fillIn, formOn, rowsOf, wordsOf } from '../../support/admin'
import { png } from '../../support/pictures'
import { newShop, PASSWORD } from '../../support/shop'

let shop
let staff
beforeEach(async () => {
  shop = await newShop()
  staff = shop.operator()
})

const settings = async () => (await shop.api.get('/settings')).body

describe('settings', () => {
  it('change only in what was edited, even for a time zone that goes by another name', async () => {
    await shop.api.patch('/settings', {
      timeZone: 'US/Eastern',
      currency: 'KWD',
      country: 'KW',
      pricesIncludeTax: true,
      address: 'A\nB',
    })
    const before = await settings()
    await fillIn(staff, '/admin/settings', { name: 'Lamps', lowStockThreshold: '14' })
    expect(await settings()).toEqual({ ...before, name: 'Lamps', lowStockThreshold: 14 })
  })

  it('still take the manual payment fields of an older form, which leaves newer settings alone', async () => {
    await shop.api.patch('/settings', { closestZoneOnly: true })
    const older = { closestZoneOnly: [], closestZoneOnlyWas: [], paymentInstructions: 'Cash', manualPaymentDays: '14' }
    await fillIn(staff, '/admin/settings', older)
    expect(await settings()).toMatchObject({
      closestZoneOnly: true,
      paymentInstructions: 'Cash',
      manualPaymentDays: 14,
    })
    await fillIn(staff, '/admin/settings', { closestZoneOnly: [] })
    expect(await settings()).toMatchObject({
      closestZoneOnly: false,
      paymentInstructions: 'Cash',
      manualPaymentDays: 14,
    })
  })

  it('name a bad value', async () => {
    const page = await fillIn(staff, '/admin/settings', { name: 'Lamps', locale: 'not a locale' })
    expect([errorBeside(page, 'locale'), (await settings()).name]).toEqual([
      expect.stringContaining('known locale'),
      'Web Store',
    ])
  })
})

describe('pictures', () => {
  const picture = (name = 'a.png') => new File([png(4, 3)], name)

  it('sets the color and the logo, and removes the logo', async () => {
    await fillIn(staff, '/admin/branding', { color: '#aa3300' })
    expect((await settings()).color).toBe('#aa3300')
    const page = await staff.follow(staff.post('/admin/branding/logo', { file: picture() }))
    expect(page.text).toContain('The current logo')
    expect((await staff.follow(staff.post('/admin/branding/logo/delete'))).text).not.toContain('The current logo')
  })

  it("uploads, describes, reorders and deletes a product's images", async () => {
    const { id } = await shop.addProduct()
    const address = `/admin/products/${id}/images`
    const images = async () => (await shop.api.get(`/products/${id}`)).body.images
    expect(wordsOf(await staff.follow(staff.post(address, { file: [picture(), picture('b.png')] })))).toContain(
      '2 images were added.',
    )
    const [first, second] = await images()
    await fillIn(staff, address, { alt: 'From above' }, `${address}/${second.id}`)
    await staff.post(`${address}/${second.id}`, { position: '0' })
    expect(await images()).toMatchObject([{ id: second.id, alt: 'From above', width: 4 }, { id: first.id }])
    await staff.post(`${address}/${first.id}/delete`)
    expect(await images()).toHaveLength(1)
  })

  it('refuses a missing file, and one that is no picture', async () => {
    const address = `/admin/products/${(await shop.addProduct()).id}/images`
    expect(errorBeside(await staff.post(address), 'file')).toBe('Choose a picture.')
    const page = await staff.post(address, { file: new File(['<html>'], 'a.png') })
    expect([page.status, errorBeside(page, 'file')]).toEqual([422, expect.stringContaining('PNG')])
  })
})

describe('staff', () => {
  it('are added, given another role and signed out everywhere', async () => {
    await fillIn(staff, '/admin/staff/new', { name: 'Mo', email: 'mo@example.com', password: PASSWORD })
    const mo = shop.visitor()
    await mo.post('/admin/login', { email: 'mo@example.com', password: PASSWORD })
    expect((await mo.get('/admin/settings')).status).toBe(200)
    const address = `/admin/staff/${(await shop.listAll('/staff'))[0].id}`
    await fillIn(staff, address, { role: 'fulfillment' })
    expect((await mo.get('/admin/settings')).status).toBe(403)
    await fillIn(staff, address, {}, `${address}/sign-out`)
    expect((await mo.get('/admin')).location).toContain('/admin/login')
  })

  it('keep their last owner', async () => {
    const { id } = await shop.create('/staff', { email: 'o@example.com', role: 'owner', password: PASSWORD })
    expect(wordsOf(await fillIn(staff, `/admin/staff/${id}`, { role: 'manager' }))).toContain(
      'The shop needs an owner.',
    )
    expect(wordsOf(await staff.follow(staff.post(`/admin/staff/${id}/delete`)))).toContain('The shop needs an owner.')
  })

  it('change their own password, stay signed in, and never see it echoed', async () => {
    const member = await shop.signedInStaff('read_only')
    const password = 'another long password'
    const wrong = await fillIn(member, '/admin/account', { currentPassword: 'a wrong guess', password })
    expect(errorBeside(wrong, 'currentPassword')).toBe('Is not your password.')
    expect(wrong.text).not.toContain(password)
    expect(
      wordsOf(await member.follow(fillIn(member, '/admin/account', { currentPassword: PASSWORD, password }))),
    ).toContain('Your password was changed.')
    expect((await shop.visitor().post('/admin/login', { email: member.member.email, password })).status).toBe(303)
  })
})

it('shows a new key once, not on a replay or in the log, and revokes it', async () => {
  const address = '/admin/api-keys/new'
  const fields = { ...(await formOn(await staff.get(address), address)), name: 'Warehouse', scopes: ['stock:read'] }
  const shown = await staff.post(address, fields)
  const [secret] = /wsk_\w+/.exec(shown.text)
  expect([shown.headers.get('Cache-Control'), shown.location, staff.cookies.size]).toEqual(['no-store', null, 0])
  const replay = await staff.follow(staff.post(address, fields))
  expect(wordsOf(replay)).toContain('cannot be shown again')
  expect(
    replay.text + (await staff.get('/admin/audit')).text + (await shop.sql('SELECT result FROM idempotency_keys')),
  ).not.toContain(secret)

  const keys = await shop.listAll('/api-keys')
  const useKey = async () => (await shop.client({ Authorization: `Bearer ${secret}` }).get('/stock/levels')).status
  expect([keys.length, await useKey()]).toEqual([1, 200])
  await fillIn(staff, '/admin/api-keys', {}, `/admin/api-keys/${keys[0].id}/revoke`)
  expect(await useKey()).toBe(401)
})

it("filters the audit log by actor, subject and day in the shop's time zone", async () => {
  const timeZone = 'Pacific/Kiritimati'
  await shop.api.patch('/settings', { timeZone })
  const key = await shop.create('/api-keys', { name: 'Feed', scopes: ['catalog:write'] })
  const lamp = await shop.addProduct()
  await shop.client({ Authorization: `Bearer ${key.secret}` }).patch(`/products/${lamp.id}`, { name: 'Lantern' })
  const listed = async (query) => rowsOf(await staff.get(`/admin/audit?${query}`))
  expect(await listed(`actorId=${key.id}`)).toEqual(['Product updated'])
  expect(await listed('subjectType=settings')).toEqual(['Settings updated'])
  const [{ at }] = await shop.listAll('/audit')
  const day = new Date(at).toLocaleDateString('sv', { timeZone })
  expect(await listed(`subjectId=${lamp.id}&from=${day}&to=${day}&actorId=${key.id}`)).toEqual(['Product updated'])
  expect([await listed('to=2020-01-01'), await listed('from=2999-01-01')]).toEqual([[], []])
  expect(wordsOf(await staff.get(`/admin/audit?subjectId=${lamp.id}`))).toMatch(
    /Product updated Lantern .*Name Lamp Lantern/,
  )
  expect(wordsOf(await staff.get('/admin/audit?from=2027-02-30'))).toContain('is not a real date')
})

it('runs the integrity check, and names what does not add up', async () => {
  const { variantId } = await shop.addProduct()
  expect(wordsOf(await staff.get('/admin/audit/integrity'))).toContain('Everything adds up')
  await shop.sql('UPDATE variants SET units_in_stock = 99')
  expect(wordsOf(await staff.get('/admin/audit/integrity'))).toContain(variantId)
})
