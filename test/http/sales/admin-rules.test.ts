import { beforeEach, describe, expect, it } from 'vitest'
import { errorBeside, fillIn, rowsOf, wordsOf } from '../../support/admin'
import { newShop } from '../../support/shop'
import { FULL_ADDRESS } from '../../support/shopper'

let shop
let staff
beforeEach(async () => {
  shop = await newShop()
  staff = shop.operator()
})

it.each([
  [
    'tax-rates',
    { name: 'NY tax', region: 'NY', percent: '8.875' },
    { country: 'US', region: 'NY', percent: 8.875, taxClass: 'standard' },
  ],
  [
    'shipping-methods',
    {
      name: 'Parcel',
      countries: 'de, US-Hawaii',
      price: '4.90',
      pricePerKg: '1',
      freeAbove: '50',
      maxWeightGrams: '20,000',
    },
    {
      countries: ['DE', 'US-HI'],
      price: 490,
      pricePerKg: 100,
      freeAbove: 5000,
      minWeightGrams: null,
      maxWeightGrams: 20_000,
    },
  ],
  [
    'discounts',
    { code: 'FIVE', type: 'fixed', percent: '10', amount: '5', maxUses: '3' },
    { type: 'fixed', amount: 500, percent: null, maxUses: 3, active: true },
  ],
  ['customers', { name: 'Ada', email: 'Ada@example.com' }, { name: 'Ada', email: 'ada@example.com' }],
  [
    'pages',
    { title: 'About us', body: '<p>Since 1990</p>' },
    { slug: 'about-us', body: '<p>Since 1990</p>', published: true },
  ],
])('adds to %s, saves the form unchanged, and deletes', async (section, typed, saved) => {
  const before = await shop.listAll(`/${section}`)
  const list = await staff.follow(fillIn(staff, `/admin/${section}/new`, typed))
  expect(rowsOf(list)).toContain(Object.values(typed)[0])
  const added = async () => (await shop.listAll(`/${section}`)).find(({ id }) => id !== before[0]?.id)
  const address = `/admin/${section}/${(await added()).id}`
  expect(await added()).toMatchObject(saved)
  expect((await fillIn(staff, address)).status).toBe(303)
  expect(await added()).toMatchObject(saved)
  await fillIn(staff, address, {}, `${address}/delete`)
  expect(await shop.listAll(`/${section}`)).toEqual(before)
})

it.each([
  ['tax-rates', { name: 'VAT', percent: '120' }, 'percent', 'at most 100'],
  ['shipping-methods', { name: 'Post', price: '1', countries: 'DE, Narnia' }, 'countries', 'country code'],
  ['discounts', { code: 'A', percent: '5', endsAt: '2027-02-30T00:00' }, 'endsAt', 'not a real date'],
  ['discounts', { code: 'A' }, 'percent', ''],
  ['discounts', { code: 'A', percent: '5', more: 'Unicorn' }, 'more', 'No product or category is called "Unicorn"'],
  ['customers', { name: 'Ada', email: 'nobody' }, 'email', 'email address'],
  ['pages', { title: 'About', slug: 'Not a slug' }, 'slug', 'lower-case'],
])('refuses a bad entry in %s beside its field', async (section, typed, field, message) => {
  const page = await fillIn(staff, `/admin/${section}/new`, typed)
  expect([page.status, errorBeside(page, field)]).toEqual([422, expect.stringContaining(message)])
})

describe('a discount', () => {
  it("has its dates typed and shown on the shop's clock", async () => {
    await shop.api.patch('/settings', { timeZone: 'Asia/Tokyo' })
    await fillIn(staff, '/admin/discounts/new', { code: 'SOON', percent: '12.5', startsAt: '2099-01-01T09:00' })
    const [{ id }] = await shop.listAll('/discounts')
    await fillIn(staff, `/admin/discounts/${id}`)
    expect(await shop.listAll('/discounts')).toMatchObject([{ percent: 12.5, startsAt: '2099-01-01T00:00:00.000Z' }])
    expect(wordsOf(await staff.get('/admin/discounts?q=soo'))).toContain('SOON Scheduled 12.5% off everything')
  })

  it('covers products and categories by name, SKU or path, and can drop them again', async () => {
    const lamp = await shop.addProduct({ name: 'Desk Lamp', categories: ['Home > Light'] })
    const vase = await shop.addProduct({ name: 'Vase', sku: 'V-1' })
    await fillIn(staff, '/admin/discounts/new', {
      code: 'SOME',
      percent: '5',
      more: 'desk lamp\r\nV-1\r\nHome > Light',
    })
    const [discount] = await shop.listAll('/discounts')
    expect(discount).toMatchObject({ productIds: [lamp.id, vase.id], categoryIds: [lamp.categories[0].id] })
    await fillIn(staff, `/admin/discounts/${discount.id}`, { productIds: vase.id })
    expect(await shop.listAll('/discounts')).toMatchObject([
      { productIds: [vase.id], categoryIds: discount.categoryIds },
    ])
  })

  it('does not guess between products of one name', async () => {
    await Promise.all([shop.addProduct(), shop.addProduct()])
    expect(
      errorBeside(await fillIn(staff, '/admin/discounts/new', { code: 'A', percent: '5', more: 'Lamp' }), 'more'),
    ).toContain('several products')
  })

  it('does not widen to everything when its only product has been deleted', async () => {
    const { id: productId } = await shop.addProduct()
    const { id } = await shop.create('/discounts', {
      code: 'ONE',
      type: 'percent',
      percent: 50,
      productIds: [productId],
    })
    await shop.api.delete(`/products/${productId}`)
    await fillIn(staff, `/admin/discounts/${id}`)
    expect(await shop.listAll('/discounts')).toMatchObject([{ productIds: [productId] }])
  })
})

it('finds a customer, and adds, edits and deletes their address', async () => {
  const { id } = await shop.create('/customers', { name: 'Ada Byron', email: 'ada@example.com' })
  await shop.create('/customers', { name: 'Bo', email: 'bo@example.com' })
  expect(rowsOf(await staff.get('/admin/customers?q=byr'))).toEqual(['Ada Byron'])
  const addresses = async () => (await shop.api.get(`/customers/${id}`)).body.addresses
  await fillIn(staff, `/admin/customers/${id}/addresses/new`, FULL_ADDRESS)
  const address = `/admin/customers/${id}/addresses/${(await addresses())[0].id}`
  await fillIn(staff, address, { city: 'Shelbyville' })
  expect(await addresses()).toMatchObject([{ ...FULL_ADDRESS, city: 'Shelbyville' }])
  await fillIn(staff, address, {}, `${address}/delete`)
  expect(await addresses()).toEqual([])
})
