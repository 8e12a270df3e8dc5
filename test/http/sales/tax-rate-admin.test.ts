import { beforeEach, expect, it } from 'vitest'
import { taxRateRow, writeTaxRates } from '../../../src/services/sales/rules/tax-rate-rows'
import { unrealTaxRegions } from '../../../src/services/sales/rules/unreal-regions'
import { newShop, times } from '../../support/shop'
import { fieldsOf, textOf } from '../../support/shopper'

let shop
let staff
beforeEach(async () => {
  shop = await newShop()
  staff = shop.operator()
})

const namesOf = async (query = '') =>
  (await shop.api.get(`/tax-rates?${query}`)).body.data.map(({ name }) => name).sort()
const US = { country: 'US', percent: 4 }

it('flags a stored rate and zone that match no real region, and takes no new one in the admin', async () => {
  const rate = await shop.create('/tax-rates', { ...US, name: 'State', region: 'Pensylvania' })
  await shop.api.patch('/shipping-methods/ship_0', { countries: ['US-ZZ', 'US-HI'] })
  const flagged = async () =>
    (await shop.api.get('/attention')).body.data.map(({ code }) => code).filter((code) => code.startsWith('unknown_'))
  expect(await flagged()).toEqual(['unknown_tax_region', 'unknown_shipping_region'])
  expect(textOf(await staff.get('/admin/tax-rates'))).toContain('Pensylvania, United States Unknown region')
  expect(textOf(await staff.get('/admin/shipping-methods'))).toContain('Hawaii, United States Unknown region')

  const [ratePath, zonePath] = [`/admin/tax-rates/${rate.id}`, '/admin/shipping-methods/ship_0']
  const [ratePage, zonePage] = [await staff.get(ratePath), await staff.get(zonePath)]
  expect(ratePage.text).toContain('<option value="PA">Pennsylvania</option>')
  expect(zonePage.text).toMatch(/value="US-PA"[^>]*><span>Pennsylvania/)
  expect((await staff.post(ratePath, fieldsOf(ratePage))).status).toBe(422)
  expect((await staff.post(zonePath, { ...fieldsOf(zonePage), countries: 'US-ZZ' })).status).toBe(422)

  await staff.post(ratePath, { ...fieldsOf(ratePage), region: 'PA' })
  await staff.post(zonePath, { ...fieldsOf(zonePage), countries: 'US-PA' })
  expect(await flagged()).toEqual([])
})

it('saves a local rate from the form, and refuses its twin and a range with a hyphen', async () => {
  const form = {
    ...US,
    name: 'City',
    region: 'NY',
    postalCodes: '10001, 112*\n10301...10314',
    cities: 'New York',
    layer: '2',
    compound: 'true',
    sparesShipping: 'true',
  }
  expect((await staff.post('/admin/tax-rates/new', form)).status).toBe(303)
  const [{ id: _, ...saved }] = (await shop.api.get('/tax-rates')).body.data
  expect(saved).toMatchObject({
    postalCodes: ['10001', '112*', '10301...10314'],
    cities: ['New York'],
    layer: 2,
    compound: true,
    appliesToShipping: false,
  })
  expect((await shop.api.post('/tax-rates', { ...saved, region: 'New York' })).body.code).toBe('already_exists')
  expect((await shop.api.post('/tax-rates', { ...saved, layer: 3 })).status).toBe(201)
  expect(textOf(await staff.post('/admin/tax-rates/new', { ...form, postalCodes: '10001-10099' }))).toContain(
    '"10001-10099": Must be',
  )
})

it('searches rates by name, region, postal code and city, and deletes many', async () => {
  await shop.create('/tax-rates', { ...US, name: 'State', region: 'NY' })
  await shop.create('/tax-rates', { ...US, name: 'Range', postalCodes: ['10001...10950'] })
  await shop.create('/tax-rates', { ...US, name: 'Prefix', postalCodes: ['112*', '94105'] })
  await shop.create('/tax-rates', { ...US, name: 'Town', region: 'GA', cities: ['Albany'] })
  const vat = await shop.create('/tax-rates', { name: 'VAT', country: 'DE', percent: 19 })
  const searches = {
    'new york': ['State'],
    ny: ['State'],
    10500: ['Range'],
    10999: [],
    11201: ['Prefix'],
    '94105-1234': ['Prefix'],
    alba: ['Town'],
    vat: ['VAT'],
    '%': [],
  }
  for (const [q, names] of Object.entries(searches)) expect(await namesOf(new URLSearchParams({ q })), q).toEqual(names)

  expect((await shop.api.post('/tax-rates/deletions', {})).status).toBe(422)
  expect((await shop.api.post('/tax-rates/deletions', { q: '10500' })).body).toEqual({ deleted: 1 })
  await staff.post('/admin/tax-rates/delete', {})
  await staff.post('/admin/tax-rates/delete', { all: 'true', q: '', country: 'US' })
  expect(await namesOf()).toEqual(['VAT'])
  await staff.post('/admin/tax-rates/delete', { ids: vat.id })
  expect(await namesOf()).toEqual([])
})

it("shows what Canada's standard rates would change, and then charges GST and QST apart", async () => {
  await shop.create('/tax-rates', { name: 'GST + QST', country: 'CA', region: 'Quebec', percent: 14.975 })
  await shop.create('/tax-rates', { name: 'HST', country: 'CA', region: 'NS', percent: 15 })
  const page = textOf(await staff.get('/admin/tax-rates/standard/canada'))
  expect(page).toContain('As of May 19, 2026')
  expect(page).toContain('Nova Scotia, Canada HST 1 15% 14% Will change')
  expect(page).toContain('14.975% None Will be deleted')
  expect(await namesOf()).toHaveLength(2)

  await staff.post('/admin/tax-rates/standard/canada', {})
  const { variantId } = await shop.addProduct({ unitPrice: 10000 })
  const taxesIn = async (region) => {
    const shippingAddress = { name: 'Ada', line1: '1 Rue', city: 'Ville', region, country: 'CA' }
    const cart = await shop.create('/carts', { lines: [{ variantId, quantity: 1 }], shippingAddress })
    return cart.taxes.map(({ name, tax }) => `${name} ${tax}`)
  }
  expect([await taxesIn('QC'), await taxesIn('ON'), await taxesIn('AB')]).toEqual([
    ['GST 500', 'QST 998'],
    ['HST 1300'],
    ['GST 500'],
  ])
  const again = await shop.create('/tax-rates/standard/canada')
  expect(new Set(again.rates.map(({ action }) => action))).toEqual(new Set(['keep']))
})

it("fills in the EU's rates, and leaves a merchant's names and other classes alone", async () => {
  await shop.create('/tax-rates', { name: 'MwSt.', country: 'DE', percent: 16 })
  await shop.create('/tax-rates', { name: 'Books', country: 'DE', taxClass: 'reduced', percent: 7 })
  expect((await shop.create('/tax-rates/standard/eu')).rates).toHaveLength(27)
  const { data } = (await shop.api.get('/tax-rates?country=DE')).body
  expect(data.map(({ name, percent }) => `${name} ${percent}`).sort()).toEqual(['Books 7', 'MwSt. 19'])
})

it('takes postal codes for the closest shipping zone', async () => {
  await shop.api.patch('/settings', { closestZoneOnly: true })
  await shop.create('/shipping-methods', { name: 'State', countries: ['US-NY'], price: 500 })
  await staff.post('/admin/shipping-methods/new', { name: 'Bike', countries: 'US', postalCodes: '100*', price: '7' })
  const { variantId } = await shop.addProduct()
  const offeredAt = async (postalCode, country = 'US') => {
    const shippingAddress = { name: 'Ada', line1: '1 Main Street', city: 'Town', region: 'NY', postalCode, country }
    return (await shop.create('/carts', { lines: [{ variantId, quantity: 1 }], shippingAddress })).shippingMethods.map(
      ({ name }) => name,
    )
  }
  expect([await offeredAt('10001-1234'), await offeredAt('12207')]).toEqual([['Bike'], ['State']])
  expect(await offeredAt('10011', 'DE')).not.toContain('Bike')
})

it('flags an unreal region on a rate for postal codes, without reading every rate', async () => {
  const local = (id, region, code) => taxRateRow({ ...US, id, name: 'Local', region, postalCodes: [code] })
  const rows = times(2000, (n) => local(`tax_${n}`, n % 2 ? 'NY' : 'TX', String(11_000 + n)))
  await shop.context().db.write(writeTaxRates([...rows, local('tax_wrong', 'Pensylvania', '19103')]))
  expect(textOf(await staff.get('/admin'))).toContain('A tax rate is for "Pensylvania"')
  const { db } = shop.context()
  await db.read(unrealTaxRegions())
  expect(db.usage.rowsRead).toBeLessThan(500)
})

it('takes no postal code that no address of the country has', async () => {
  const rate = (postalCodes, country = 'US') =>
    staff.post('/admin/tax-rates/new', { name: 'City', percent: '4', country, postalCodes })
  expect(textOf(await rate('10001, 2108'))).toContain('No address there has "2108"')
  expect(textOf(await rate('hello'))).toContain('No address there has "hello"')
  expect((await rate('02108, 112*, 10301...10314')).status).toBe(303)
  expect((await rate('10001', '')).status).toBe(422)
  expect((await rate('10001', '1!')).status).toBe(422)
  expect((await rate('SW1A', 'GB')).status).toBe(303)
  const zone = { name: 'Boston', price: '5', countries: 'US-MA', postalCodes: '2108' }
  expect(textOf(await staff.post('/admin/shipping-methods/new', zone))).toContain('No address there has "2108"')
})

it("checks the shop's own postal code, and leaves its place behind when it moves abroad", async () => {
  const patch = async (settings) => (await shop.api.patch('/settings', settings)).body
  expect((await patch({ postalCode: 'hello' })).errors).toEqual([
    { field: 'postalCode', message: 'Must look like 95014.' },
  ])
  expect(await patch({ country: 'CA', region: 'QC', city: 'Laval', postalCode: 'h7n1a1' })).toMatchObject({
    postalCode: 'H7N 1A1',
  })
  expect(await patch({ country: 'US' })).toMatchObject({ region: null, city: null, postalCode: null })
})
