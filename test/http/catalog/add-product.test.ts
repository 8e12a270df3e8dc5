import { beforeEach, expect, it } from 'vitest'
import { errorBeside, fillIn, formOn, wordsOf } from '../../support/admin'
import { newShop } from '../../support/shop'

const ADD = '/market/products/add'
const FLASH = 'The product was successfully added.'

let shop
let staff
beforeEach(async () => {
  shop = await newShop()
  staff = shop.operator()
})

const products = () => shop.listAll('/products?status=any')

it('adds a product and shows the flash exactly once', async () => {
  const fields = {
    productId: 'P9',
    name: 'Pixel',
    description: 'A phone',
    manufacturer: 'Google',
    condition: 'Refurbished',
  }
  const reply = await staff.post(ADD, {
    ...fields,
    unitPrice: '$1,299.00',
    category: 'Phones > Android',
    unitsInStock: '12',
    discontinued: 'on',
  })
  expect([reply.status, reply.location]).toEqual([303, '/market/products'])
  expect((await staff.follow(reply)).text).toContain(FLASH)
  expect((await staff.get('/market/products')).text).not.toContain(FLASH)
  const { productId: id, ...saved } = fields
  expect(await products()).toMatchObject([
    {
      id,
      ...saved,
      discontinued: true,
      categories: [{ path: 'Phones > Android' }],
      variants: [{ unitPrice: 129900, unitsInStock: 12 }],
    },
  ])
})

it('needs only a name and a price', async () => {
  await staff.post(ADD, { name: 'Lamp', unitPrice: '5' })
  expect(await products()).toMatchObject([
    { status: 'active', condition: 'New', variants: [{ unitPrice: 500, unitsInStock: 0 }] },
  ])
})

it('keeps every typed value and puts each error beside its field', async () => {
  const typed = {
    productId: 'no spaces',
    name: '',
    description: 'Keep <me>',
    unitPrice: 'cheap',
    unitsInStock: '-1',
    condition: 'Old',
    discontinued: 'true',
  }
  const page = await fillIn(staff, ADD, typed)
  expect(page.status).toBe(422)
  expect(await formOn(page, ADD)).toMatchObject(typed)
  expect(['productId', 'name', 'unitPrice', 'unitsInStock'].map((field) => errorBeside(page, field))).toEqual([
    expect.stringContaining('letters, digits'),
    'Is required.',
    expect.stringContaining('is not a price'),
    'Must be at least 0.',
  ])
  expect(await products()).toEqual([])
})

it.each([
  ['productId', { productId: 'P1' }, 'already exists'],
  ['category', { category: 'Phones > > Old' }, 'empty name'],
  ['tags', { tags: `fine, ${'x'.repeat(300)}` }, 'at most 255'],
  ['options.0.values', { 'options.0.name': 'Size' }, 'at least one value'],
  [
    'options.1.name',
    { 'options.0.name': 'Size', 'options.0.values': 'S', 'options.1.name': 'Size', 'options.1.values': 'M' },
    'Another option',
  ],
])('refuses a bad %s beside that field', async (field, changes, message) => {
  await shop.addProduct({ id: 'P1' })
  const page = await fillIn(staff, ADD, { name: 'Vase', unitPrice: '1', ...changes })
  expect([page.status, errorBeside(page, field)]).toEqual([422, expect.stringContaining(message)])
})

it("reads prices in the shop's locale, and names an ambiguous one", async () => {
  await shop.api.patch('/settings', { locale: 'de-DE', currency: 'EUR' })
  expect(errorBeside(await staff.post(ADD, { name: 'A', unitPrice: '1,299' }), 'unitPrice')).toContain('ambiguous')
  await staff.post(ADD, { name: 'A', unitPrice: '1.299,00 €' })
  expect(await products()).toMatchObject([{ variants: [{ unitPrice: 129900 }] }])
})

it('acts once on a form that is sent three times, two of them at once', async () => {
  const fields = { ...(await formOn(await staff.get(ADD), ADD)), name: 'Lamp', unitPrice: '5' }
  const replies = [
    ...(await Promise.all([staff.post(ADD, fields), staff.post(ADD, fields)])),
    await staff.post(ADD, fields),
  ]
  expect(replies.map(({ location }) => location)).toEqual(Array(3).fill('/market/products'))
  expect(await products()).toHaveLength(1)
})

it('makes a variant of each combination of options, and opens the product when asked to', async () => {
  const options = {
    'options.0.name': 'Size',
    'options.0.values': 'S, M, S',
    'options.2.name': 'Color',
    'options.2.values': 'Red,Blue',
  }
  const reply = await fillIn(staff, `${ADD}?next=edit`, {
    name: 'Shirt',
    unitPrice: '9',
    sku: 'SH',
    unitsInStock: '3',
    ...options,
  })
  const [{ id, variants }] = await products()
  expect(reply.location).toBe(`/admin/products/${id}`)
  expect(variants.map(({ sku }) => sku)).toEqual(['SH-S-Red', 'SH-S-Blue', 'SH-M-Red', 'SH-M-Blue'])
  expect(variants[3]).toMatchObject({ options: { Size: 'M', Color: 'Blue' }, unitPrice: 900, unitsInStock: 3 })
})

it('refuses options that would make too many variants', async () => {
  const values = Array.from({ length: 50 }, (_, index) => index).join()
  const options = {
    'options.0.name': 'A',
    'options.0.values': values,
    'options.1.name': 'B',
    'options.1.values': values,
  }
  expect(wordsOf(await staff.post(ADD, { name: 'Grid', unitPrice: '1', ...options }))).toContain(
    'more than 2048 variants',
  )
})

it('turns the blank lines of a plain description into paragraphs', async () => {
  await staff.post(ADD, { name: 'Lamp', unitPrice: '5', description: 'One\r\n\r\nTwo<script>x</script>' })
  expect((await products())[0].description).toBe('<p>One</p><p>Two</p>')
})

it('takes a category typed by its name alone for the one that has that name', async () => {
  const shop = await newShop()
  await shop.addProduct({ categories: ['Computers > Laptop', 'Men > Shoes', 'Women > Shoes'] })
  const pathsAfter = async (productId, category) => {
    await shop.operator().post('/market/products/add', { productId, name: 'Thing', unitPrice: '5', category })
    return (await shop.api.get(`/products/${productId}`)).body.categories.map(({ path }) => path)
  }
  expect(await pathsAfter('P1', 'laptop')).toEqual(['Computers > Laptop'])
  expect(await pathsAfter('P2', 'Shoes')).toEqual(['Shoes'])
  expect((await shop.visitor().get('/market/products/Laptop', { Accept: 'application/json' })).body.data).toHaveLength(
    2,
  )
})
