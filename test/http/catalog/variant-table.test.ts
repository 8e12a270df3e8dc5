import { beforeEach, expect, it } from 'vitest'
import { errorBeside, fillIn, formOn, rowsOf, wordsOf } from '../../support/admin'
import { buy, buyAndPay, expectIntegrity } from '../../support/buying'
import { subscribe } from '../../support/outbox'
import { newShop, times } from '../../support/shop'

const TABLE = '/admin/products/variants/edit'
let shop
let staff
let lamp
let vase
beforeEach(async () => {
  shop = await newShop({ WEBHOOKS_ALLOW_LOOPBACK: 'true' })
  staff = shop.operator()
  lamp = await shop.addProduct({ name: 'Lamp', unitPrice: 1995, categories: ['Light'] })
  vase = await shop.addProduct({ name: 'Vase', unitPrice: 500 })
})

const cell = ({ variantId }, figure) => `variants.${variantId}.${figure}`
const stored = ({ variantId }) => shop.variant(variantId)
const send = async (page, fields) => staff.post(TABLE, { ...(await formOn(page, TABLE)), ...fields })

it('opens for a search, a category or ticked products, a page at a time', async () => {
  for (const query of ['q=lamp', 'category=light'])
    expect(rowsOf(await staff.get(`${TABLE}?${query}`))).toEqual(['Lamp'])
  expect(rowsOf(await staff.follow(staff.post('/admin/products', { table: 'true', ids: [vase.id] })))).toEqual(['Vase'])
  await shop.addProduct({ name: 'Bolt', variants: times(999, (n) => ({ unitPrice: 1, options: { Size: `${n}` } })) })
  const full = await staff.get(TABLE)
  expect(full.text).toContain(`${TABLE}?skip=1000`)
  expect(rowsOf(await staff.get(`${TABLE}?skip=1000`))).toEqual(['Lamp'])
  expect((await send(await send(full, { percent: '100' }), { step: 'save' })).location).toBe(TABLE)
  expect([(await stored(vase)).unitPrice, (await stored(lamp)).unitPrice]).toEqual([1000, 1995])
})

it('previews a percentage beside typed values, then saves them with ledger, audit and events', async () => {
  const receiver = await subscribe(shop, ['product.updated', 'stock.changed'])
  const typed = { percent: '-10', [cell(vase, 'unitPrice')]: '7', [cell(vase, 'unitsInStock')]: '4' }
  const preview = await fillIn(staff, TABLE, typed)
  expect(wordsOf(preview)).toContain('Vase $5.00 → $7.00 10 → 4 Lamp $19.95 → $17.96')
  expect((await stored(lamp)).unitPrice).toBe(1995)
  expect(await formOn(await send(preview, { step: 'edit' }), TABLE)).toMatchObject({
    [cell(lamp, 'unitPrice')]: '17.96',
    [cell(lamp, 'unitsInStock')]: '10',
    percent: '',
  })

  await send(preview, { step: 'save' })
  expect([await stored(lamp), await stored(vase)]).toMatchObject([
    { unitPrice: 1796 },
    { unitPrice: 700, available: 4 },
  ])
  expect((await shop.listAll(`/stock/movements?variantId=${vase.variantId}`))[0]).toMatchObject({ delta: -6 })
  expect(await shop.listAll(`/audit?subjectId=${lamp.variantId}`)).toMatchObject([
    { action: 'variant.updated', changes: { unitPrice: { before: 1995, after: 1796 } } },
  ])
  const types = (await receiver.events()).map(({ type }) => type)
  expect(types.sort()).toEqual(['product.updated', 'product.updated', 'stock.changed'])
  await expectIntegrity(shop)
})

it('keeps what changed meanwhile, and saves nothing while a typed cell is out of date', async () => {
  const preview = await fillIn(staff, TABLE, { [cell(lamp, 'unitsInStock')]: '20', [cell(vase, 'unitPrice')]: '6' })
  await shop.create(`/orders/${(await buyAndPay(shop, [lamp, vase])).id}/fulfillments`, {})
  await shop.api.patch(`/variants/${lamp.variantId}`, { unitPrice: 3000 })
  const told = await send(preview, { step: 'save' })
  expect(errorBeside(told, cell(lamp, 'unitsInStock'))).toBe('Was changed to 9 meanwhile, for Lamp.')
  expect((await stored(vase)).unitPrice).toBe(500)

  await send(await send(told, {}), { step: 'save' })
  expect([await stored(lamp), await stored(vase)]).toMatchObject([
    { unitPrice: 3000, unitsInStock: 20 },
    { unitPrice: 600, unitsInStock: 9 },
  ])
})

it('keeps what was typed when a cell is wrong', async () => {
  const page = await fillIn(staff, TABLE, { [cell(lamp, 'unitPrice')]: '', [cell(vase, 'compareAtPrice')]: '9' })
  expect(errorBeside(page, cell(lamp, 'unitPrice'))).toBe('Is required.')
  expect((await formOn(page, TABLE))[cell(vase, 'compareAtPrice')]).toBe('9')
})

it('refuses a whole request for one row, and lets one of two simultaneous edits win', async () => {
  await buy(shop, [[lamp, 3]])
  const { variantId } = lamp
  const { secret } = await shop.create('/api-keys', { name: 'Prices', scopes: ['catalog:write'] })
  const post = (row, api = shop.api) =>
    api.post('/variants/bulk', { variants: [{ variantId: vase.variantId, unitPrice: 1 }, row] })
  expect((await post({ variantId, unitsInStock: 2 })).body.code).toBe('insufficient_stock')
  expect((await post({ variantId: 'gone', unitPrice: 2 })).body.errors).toMatchObject([
    { field: 'variants.1.variantId' },
  ])
  expect((await post({ variantId, unitsInStock: 5 }, shop.client({ Authorization: `Bearer ${secret}` }))).status).toBe(
    403,
  )
  expect((await stored(vase)).unitPrice).toBe(500)
  const replies = await Promise.all(
    [1, 2].map((unitPrice) => post({ variantId, unitPrice, expected: { unitPrice: 1995 } })),
  )
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 409])
})

it('edits and copies regular prices while a sale runs', async () => {
  const sale = await shop.create('/sales', { name: 'Spring', percent: 20, productIds: [vase.id] })
  expect(wordsOf(await staff.get(TABLE))).toContain('On sale at $4.00')
  await fillIn(staff, `/admin/products/${vase.id}/variants/${vase.variantId}`, { barcode: '1' })
  const copy = await shop.create(`/products/${vase.id}/duplicate`, {})
  expect(copy.variants).toMatchObject([{ unitPrice: 500, compareAtPrice: null }])
  await shop.create(`/products/${vase.id}/options`, { name: 'Color', values: ['Red', 'Blue'] })
  await shop.create('/variants/bulk', { percent: -20, variants: [{ variantId: vase.variantId }] })
  expect(await stored(vase)).toMatchObject({ unitPrice: 320, compareAtPrice: 400 })
  await shop.create(`/sales/${sale.id}/end`)
  expect((await shop.api.get(`/products/${vase.id}`)).body.variants).toMatchObject([
    { unitPrice: 400, compareAtPrice: null },
    { unitPrice: 500, compareAtPrice: null },
  ])
})
