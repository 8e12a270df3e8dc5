import { beforeEach, describe, expect, it } from 'vitest'
import { errorBeside, fillIn, formOn, wordsOf } from '../../support/admin'
import { buy } from '../../support/buying'
import { ADMIN_KEY, newShop, PASSWORD, travel } from '../../support/shop'

let shop
let staff
beforeEach(async () => {
  shop = await newShop()
  staff = shop.operator()
})

const SAFE = { closestZoneOnly: true, maxUnpaidUnits: 50 }
const AS_RELEASED = { closestZoneOnly: false, maxUnpaidUnits: null }
const settings = async () => (await shop.api.get('/settings')).body
const home = async () => wordsOf(await staff.get('/admin'))
const answer = (fields, visitor = staff) => fillIn(visitor, '/admin', fields, '/admin/region')
const createOwner = (visitor = shop.visitor()) =>
  visitor.follow(
    visitor.post('/admin/setup', { key: ADMIN_KEY, name: 'A', email: 'a@example.com', password: PASSWORD }),
  )

describe('first-run set-up', () => {
  it("is the first owner's next page, suggests their country, and is safe to skip", async () => {
    const page = await createOwner(shop.visitor({ 'Accept-Language': 'en,en-NZ;q=0.8' }))
    expect(await formOn(page, '/admin/region')).toMatchObject({ country: 'NZ' })
    expect(await settings()).toMatchObject(SAFE)
    expect(wordsOf(page)).toMatch(/limited to 50 items in unpaid orders.*under Payments/)
  })

  it.each([
    ['DE', 'en-US', { currency: 'EUR', timeZone: 'Europe/Berlin', locale: 'de-DE', pricesIncludeTax: true }],
    ['CH', 'fr-CH', { currency: 'CHF', timeZone: 'Europe/Zurich', locale: 'fr-CH', pricesIncludeTax: true }],
    ['JP', '*', { currency: 'JPY', timeZone: 'Asia/Tokyo', locale: 'ja-JP', pricesIncludeTax: true }],
  ])('fills in what a merchant in %s expects, and asks no more', async (country, language, expected) => {
    await answer({ country }, shop.visitor({ Authorization: `Bearer ${ADMIN_KEY}`, 'Accept-Language': language }))
    expect(await settings()).toMatchObject({ country, ...expected, ...SAFE })
    expect(await home()).not.toMatch(/Where is your shop|Recommended settings/)
  })

  it('asks for the time zone where a country has several', async () => {
    expect(errorBeside(await answer({ country: 'CA' }), 'timeZone')).toContain('several time zones')
    await answer({ country: 'CA', region: 'ON', postalCode: 'M5V 2T6', timeZone: 'America/Toronto' })
    expect(await settings()).toMatchObject({ currency: 'CAD', locale: 'en-CA', pricesIncludeTax: false })
  })

  it('asks a shop in the US or Canada where it is, since its tax depends on that', async () => {
    expect((await answer({ country: '1!' })).status).toBe(422)
    expect((await fillIn(staff, '/admin/settings', { country: '1!' })).status).toBe(422)
    const canada = { country: 'CA', timeZone: 'America/Toronto' }
    const refused = await answer({ ...canada, region: 'NY', postalCode: '10001' })
    expect(errorBeside(refused, 'region')).toBe('Is required.')
    expect(errorBeside(refused, 'postalCode')).toBe('Must look like H3Z 2Y7.')
    expect(await formOn(await answer({ country: 'DE', changeCountry: 'true' }), '/admin/region')).not.toHaveProperty(
      'postalCode',
    )
    await answer({ ...canada, region: 'QC', city: 'Montréal', postalCode: 'h2x1y4' })
    expect(await settings()).toMatchObject({ country: 'CA', region: 'QC', city: 'Montréal', postalCode: 'H2X 1Y4' })
  })

  it('keeps whatever was set before, even to a default', async () => {
    const chosen = { currency: 'USD', locale: 'en-US', pricesIncludeTax: false, ...AS_RELEASED }
    await shop.api.patch('/settings', chosen)
    await createOwner()
    await answer({ country: 'DE' })
    expect(await settings()).toMatchObject({ ...chosen, country: 'DE', timeZone: 'Europe/Berlin' })
  })

  it('leaves the currency and the meaning of prices alone in a shop that has orders', async () => {
    await buy(shop, [await shop.addProduct()])
    travel({ seconds: 1 })
    expect(wordsOf(await createOwner())).toContain('Fixed, because the shop has orders')
    expect(await settings()).toMatchObject(AS_RELEASED)
    expect(errorBeside(await answer({ country: 'DE', currency: 'EUR' }), 'currency')).toContain(
      'once the shop has orders',
    )
    await answer({ country: 'DE' })
    expect(await settings()).toMatchObject({ country: 'DE', currency: 'USD', pricesIncludeTax: false })
  })

  it("asks before a currency moves the point in a catalog's prices", async () => {
    await shop.addProduct()
    expect(errorBeside(await answer({ country: 'JP' }), 'acceptsNewPrices')).toContain('$15.00 would cost ¥1,500')
    expect((await settings()).currency).toBe('USD')
    await answer({ country: 'JP', acceptsNewPrices: 'true' })
    expect((await settings()).currency).toBe('JPY')
  })
})

describe('a shop that was trading before', () => {
  beforeEach(async () => {
    await buy(shop, [await shop.addProduct()])
  })

  it.each([
    ['accept', {}, SAFE],
    ['accept some of', { maxUnpaidUnits: [] }, { ...SAFE, maxUnpaidUnits: null }],
    ['decline', { decline: 'true' }, AS_RELEASED],
  ])('can %s the safe settings, and is asked once', async (_name, fields, expected) => {
    await fillIn(staff, '/admin/settings', { name: 'Lamps' })
    expect(await settings()).toMatchObject(AS_RELEASED)
    await fillIn(staff, '/admin', fields, '/admin/safe-settings')
    expect(await settings()).toMatchObject(expected)
    expect(await home()).not.toMatch(/Where is your shop|Recommended settings/)
  })
})
