import { beforeEach, expect, it } from 'vitest'
import { errorBeside, fillIn, formOn, rowsOf, wordsOf } from '../../support/admin'
import { buy, stockOf } from '../../support/buying'
import { newShop } from '../../support/shop'

const REPLENISH = '/market/update/stock'

let shop
let staff
beforeEach(async () => {
  shop = await newShop()
  staff = shop.operator()
})

it('previews replenishing without changing anything, then says how many changed', async () => {
  const low = await shop.addProduct({ name: 'Low', unitsInStock: 450 })
  const full = await shop.addProduct({ name: 'Full', unitsInStock: 500 })
  expect(rowsOf(await staff.get(REPLENISH))).toEqual(['Low'])
  expect(await stockOf(shop, low)).toEqual([450, 0])
  const reply = await staff.post(REPLENISH)
  expect([reply.status, reply.location]).toEqual([303, '/market/products'])
  expect((await staff.follow(reply)).text).toContain('The stock of 1 variant was updated.')
  expect([await stockOf(shop, low), await stockOf(shop, full)]).toEqual([
    [1450, 0],
    [500, 0],
  ])
})

it('replenishes by the previewed rule, once, however often the form is sent', async () => {
  const lamp = await shop.addProduct({ unitsInStock: 1 })
  const fields = await formOn(await staff.get(`${REPLENISH}?threshold=50&amount=5`), REPLENISH)
  await staff.post(REPLENISH, fields)
  expect((await staff.follow(staff.post(REPLENISH, fields))).text).toContain('1 variant was updated')
  expect(await stockOf(shop, lamp)).toEqual([6, 0])
  expect((await staff.get(`${REPLENISH}?amount=lots`)).status).toBe(422)
})

it('adjusts stock with a reason, which both ledgers then show', async () => {
  const lamp = await shop.addProduct()
  const page = await staff.follow(fillIn(staff, `/admin/stock/${lamp.variantId}`, { delta: '-3', reason: 'Dropped' }))
  expect(wordsOf(page)).toMatch(/In stock 7 .*Dropped Operator −3/)
  expect(wordsOf(await staff.get('/admin/stock/ledger?kind=adjustment'))).toMatch(/Lamp .*Dropped/)
  expect(wordsOf(await staff.get('/admin/stock/ledger?kind=initial'))).not.toContain('Dropped')
})

it('refuses an adjustment of nothing, or of more than there is', async () => {
  const address = `/admin/stock/${(await shop.addProduct()).variantId}`
  expect(errorBeside(await fillIn(staff, address, { delta: '0', reason: 'None' }), 'delta')).toBe('Cannot be zero.')
  const page = await fillIn(staff, address, { delta: '-11', reason: 'Flood' })
  expect([page.status, (await formOn(page, address)).reason]).toEqual([409, 'Flood'])
})

it('lists what is low by what is available, leaving out what is not for sale', async () => {
  await buy(shop, [[await shop.addProduct({ name: 'Ordered', unitsInStock: 10 }), 10]])
  await shop.addProduct({ name: 'Few', unitsInStock: 5, sku: 'FEW-1' })
  await shop.addProduct({ name: 'Plenty', unitsInStock: 6 })
  for (const fields of [{ trackStock: false }, { discontinued: true }, { status: 'draft' }])
    await shop.addProduct({ unitsInStock: 0, ...fields })
  const listed = async (query) => rowsOf(await staff.get(`/admin/stock?${query}`))
  expect([
    await listed('atMost=5'),
    await listed('atMost=0'),
    await listed('q=few-1'),
    await listed('q=few&atMost=0'),
  ]).toEqual([['Ordered', 'Few'], ['Ordered'], ['Few'], []])
})

it.each(['', 'q=shirt', 'atMost=2', 'atMost=2&q=shirt'])(
  'pages through the levels of "%s" in the API without gaps or repeats',
  async (query) => {
    const variants = [2, 0, 2, 1].map((unitsInStock) => ({ unitPrice: 1, unitsInStock }))
    for (const name of ['Shirt A', 'Shirt B']) await shop.create('/products', { name, variants })
    const whole = await shop.listAll(`/stock/levels?${query}`)
    expect(whole).toHaveLength(8)
    expect(await shop.listAll(`/stock/levels?limit=3&${query}`)).toEqual(whole)
  },
)

it('gives an invalid replenishment back as a form, with what was typed', async () => {
  const reply = await staff.post(REPLENISH, { threshold: '20', amount: 'many' })
  expect(reply.status).toBe(422)
  expect(reply.text).toMatch(/value="20".*value="many".*id="field-amount-error"/s)
})

it("lists the dashboard's low stock emptiest first, and ties by name", async () => {
  const own = await newShop()
  for (const letter of 'FEDCBA') await own.addProduct({ name: `Low-${letter}`, unitsInStock: letter === 'E' ? 1 : 2 })
  const { text } = await own.operator().get('/admin')
  expect(text.match(/(?<=>Low-)\w/g).join('')).toBe('EABCD')
})
