import { expect, it } from 'vitest'
import { errorBeside, fillIn, wordsOf } from '../../support/admin'
import { buy } from '../../support/buying'
import { newShop, testStore } from '../../support/shop'

const FIELDS = [
  { key: 'maker', label: 'Made by', type: 'text', maxLength: 20, showOnPage: true },
  { key: 'care', label: 'Care', type: 'longText', showOnPage: true },
  { key: 'cold', label: 'Coldest', type: 'number', min: -50, showOnPage: true },
  { key: 'vegan', label: 'Vegan', type: 'boolean', showOnPage: true },
  { key: 'fit', label: 'Fit', type: 'choice', choices: ['Slim', 'Wide'] },
  { key: 'since', label: 'Since', type: 'date', showOnPage: true },
  { key: '_bin', label: 'Bin', type: 'text', showOnPage: true },
]
const VALUES = {
  maker: '<b>Ada</b>',
  care: 'Wash\nDry',
  cold: -7.5,
  vegan: false,
  fit: 'Wide',
  since: '2027-02-01',
  _bin: 'B-17',
}
const WRONG = { maker: 'x'.repeat(21), care: 5, cold: -51, vegan: 'yes', fit: 'Huge', since: '2027-02-30' }
const typed = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [`metadata.${key}`, String(value)]))

const RECORDS = {
  product: async (shop) => ({ api: `/products/${(await shop.addProduct()).id}` }),
  variant: async (shop) => {
    const { id, variantId } = await shop.addProduct()
    return { api: `/variants/${variantId}`, page: `/admin/products/${id}/variants/${variantId}` }
  },
  category: async (shop) => ({ api: `/categories/${(await shop.create('/categories', { name: 'Home' })).id}` }),
  customer: async (shop) => ({ api: `/customers/${(await shop.create('/customers', { email: 'a@example.com' })).id}` }),
  order: async (shop) => {
    const { id } = await buy(shop, [await shop.addProduct()])
    return { api: `/orders/${id}`, action: `/admin/orders/${id}/fields` }
  },
}

it.each(Object.keys(RECORDS))("edits a %s's fields in the admin and checks them in the API", async (kind) => {
  const shop = await newShop({}, testStore({ fields: async () => ({ [kind]: FIELDS }) }))
  const { api, page = `/admin${api}`, action = page } = await RECORDS[kind](shop)
  const save = (changes) => fillIn(shop.operator(), page, changes, action)
  const stored = async () => (await shop.api.get(api)).body.metadata

  const { body } = await shop.api.patch(api, { metadata: WRONG })
  expect(body.errors.map(({ field }) => field)).toEqual(Object.keys(typed(WRONG)))
  const refused = await save(typed({ cold: 'icy', since: '2027-02-30', maker: 'Kept' }))
  expect([refused.status, errorBeside(refused, 'metadata.cold')]).toEqual([422, '"icy" is not a number.'])
  expect(errorBeside(refused, 'metadata.since')).toContain('real date')
  expect(refused.text).toContain('value="Kept"')

  await shop.api.patch(api, { metadata: { other: [1] } })
  expect((await save(typed(VALUES))).status).toBe(303)
  expect(await stored()).toEqual({ ...VALUES, other: [1] })
  await save(typed({ fit: '' }))
  expect(await stored()).toEqual({ ...VALUES, fit: undefined, other: [1] })
})

it('takes fields on the form that adds a product, and keeps a value from before its field was declared', async () => {
  const shop = await newShop({}, testStore({ fields: { product: FIELDS } }))
  await fillIn(shop.operator(), '/market/products/add', {
    productId: 'P1',
    name: 'Coat',
    unitPrice: '5',
    ...typed(VALUES),
  })
  expect((await shop.api.get('/products/P1')).body.metadata).toEqual(VALUES)

  await shop.sql(`UPDATE product_cards SET document = json_set(document, '$.metadata.fit', 'Old')`)
  expect((await fillIn(shop.operator(), '/admin/products/P1', typed({ cold: 1 }))).status).toBe(303)
  expect((await shop.api.get('/products/P1')).body.metadata).toEqual({ ...VALUES, fit: 'Old', cold: 1 })
})

it("checks a cart against its order's fields", async () => {
  const shop = await newShop({}, testStore({ fields: { order: FIELDS } }))
  expect((await shop.guest.post('/carts', { metadata: { fit: 'Huge' } })).body.errors[0].field).toBe('metadata.fit')
})

it('lists public fields on the product page, as text', async () => {
  const variant = [{ key: 'yarn', label: 'Yarn', type: 'text', showOnPage: true, labels: { de: 'Garn' } }]
  const shop = await newShop({}, testStore({ fields: { product: FIELDS, variant } }))
  const { url } = await shop.addProduct({ metadata: VALUES, variants: [{ unitPrice: 1, metadata: { yarn: 'Wool' } }] })

  const words = wordsOf(await shop.operator().get(url))
  expect(words).toContain('Made by <b>Ada</b> Care Wash Dry Coldest -7.5 Vegan No Since Feb 1, 2027 Yarn Wool')
  expect(words).not.toMatch(/B-17|Wide/)
  expect(wordsOf(await shop.visitor({ 'Accept-Language': 'de' }).get(url))).toContain('Garn Wool')
})

it('shows nothing new in a shop without fields', async () => {
  const shop = await newShop()
  for (const make of Object.values(RECORDS)) {
    const { api, page = `/admin${api}` } = await make(shop)
    const { status, text } = await shop.operator().get(page)
    expect([status, /Custom fields|metadata/.test(text)]).toEqual([200, false])
  }
})
