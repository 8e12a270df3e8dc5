import { describe, expect, it } from 'vitest'
import { adjustStock } from '../../../src/services/catalog/stock/adjust-stock'
import { setStockLevels } from '../../../src/services/catalog/stock/set-levels'
import { rowsOf } from '../../support/admin'
import { buy } from '../../support/buying'
import { importFile, lines } from '../../support/imports'
import { ADMIN_KEY, backend, newShop, times } from '../../support/shop'

function put(shop, levels, key = ADMIN_KEY) {
  const headers = { Authorization: `Bearer ${key}`, 'Content-Type': 'application/json' }
  return shop.request('/api/v1/stock/levels', { method: 'PUT', headers, body: JSON.stringify({ levels }) })
}

const variantsWith = (skus) =>
  skus.map((sku, n) => ({ sku, options: { Size: `${n}` }, unitPrice: 100, unitsInStock: 5 }))
const problemsOf = async (shop) => (await shop.api.get('/integrity')).body.problems

describe('PUT /stock/levels', () => {
  it('sets levels through the ledger, and counts those that changed', async () => {
    const shop = await newShop()
    const { id, variants } = await shop.addProduct({ variants: variantsWith(['A', 'B', 'C']) })
    const levels = [
      { sku: 'A', unitsInStock: 0 },
      { variantId: variants[1].id, unitsInStock: 8 },
      { sku: 'C', unitsInStock: 5 },
    ]
    expect((await put(shop, levels)).body).toEqual({ updated: 2 })
    expect((await put(shop, levels)).body).toEqual({ updated: 0 })

    expect((await shop.guest.get(`/products/${id}`)).body.variants.map(({ available }) => available)).toEqual([0, 8, 5])
    expect((await shop.listAll('/stock/movements?kind=adjustment')).map(({ delta }) => delta)).toEqual([3, -5])
    expect((await shop.listAll('/audit')).filter(({ action }) => action === 'stock.adjusted')).toHaveLength(2)
    expect(await problemsOf(shop)).toEqual([])
  })

  it('publishes one event for all of its variants', async () => {
    const shop = await newShop()
    await shop.addProduct({ variants: variantsWith(['A', 'B']) })
    const events = []
    const listener = (_shop, { type }) => {
      events.push(type)
      return []
    }
    const levels = ['A', 'B'].map((sku) => ({ sku, unitsInStock: 9 }))
    await setStockLevels({ ...shop.context(), listeners: async () => [listener] }, { levels })
    expect(events).toEqual(['stock.changed'])
  })

  it('changes nothing if a row is at fault, and names each one', async () => {
    const shop = await newShop()
    const lamp = await shop.addProduct({ variants: variantsWith(['A', 'B', 'twin', 'twin']) })
    await buy(shop, [lamp])
    const named = [
      { sku: 'B' },
      { sku: 'b' },
      { sku: 'twin' },
      { variantId: lamp.variants[1].id },
      { variantId: 'gone' },
    ]
    const { status, body } = await put(
      shop,
      named.map((name) => ({ ...name, unitsInStock: 9 })),
    )
    expect([status, ...body.errors.map(({ field, message }) => `${field} ${message}`)]).toEqual([
      422,
      'levels.1.sku No variant has the SKU "b".',
      expect.stringMatching(/^levels.2.sku Several/),
      expect.stringMatching(/^levels.3.variantId .* already named by levels.0/),
      'levels.4.variantId No variant has the id "gone".',
    ])

    const short = await put(shop, [
      { sku: 'B', unitsInStock: 9 },
      { sku: 'A', unitsInStock: 0 },
    ])
    expect([short.status, short.body.code, short.body.errors[0].field]).toEqual([
      409,
      'insufficient_stock',
      'levels.1.unitsInStock',
    ])
    for (const level of [
      { unitsInStock: 1 },
      { sku: 'B', variantId: 'x', unitsInStock: 1 },
      { sku: 'B', unitsInStock: -1 },
    ]) {
      expect((await put(shop, [level])).body.errors[0].field).toMatch(/^levels.0/)
    }
    expect(await shop.listAll('/stock/movements?kind=adjustment')).toEqual([])
  })

  it('takes 1,000 rows and no more', async () => {
    const shop = await newShop()
    const skus = times(1001, (n) => `S${n}`)
    await shop.addProduct({ variants: variantsWith(skus) })
    const levels = skus.map((sku) => ({ sku, unitsInStock: 7 }))
    expect((await put(shop, levels)).status).toBe(422)
    expect((await put(shop, levels.slice(1))).body).toEqual({ updated: 1000 })
  })

  it('ends at one of the levels that are set at once', async () => {
    const shop = await newShop()
    const { variantId } = await shop.addProduct()
    const replies = await Promise.all([20, 30, 40].map((unitsInStock) => put(shop, [{ variantId, unitsInStock }])))
    expect(replies.map(({ status }) => status)).toEqual([200, 200, 200])
    expect([20, 30, 40]).toContain((await shop.variant(variantId)).unitsInStock)
  })
})

it('puts the exact SKU first when finding stock, on every size of page', async () => {
  const shop = await newShop()
  await shop.addProduct({ name: 'Old', variants: variantsWith(['AB-10', 'AB-1']) })
  await shop.addProduct({ name: 'Twin', sku: 'AB-1', unitsInStock: 9 })
  await shop.addProduct({ name: 'New', variants: variantsWith(['AB-11', 'AB-12']) })
  const skusFor = async (query) => (await shop.listAll(`/stock/levels?${query}`)).map(({ sku }) => sku).join(' ')

  for (const limit of [1, 2, 3, 24]) expect(await skusFor(`q=ab-1&limit=${limit}`)).toBe('AB-1 AB-1 AB-11 AB-12 AB-10')
  expect(await skusFor('q=AB-1&atMost=5&limit=1')).toMatch(/^AB-1( AB-1\d){3}$/)
  expect(await skusFor('sku=AB-1&limit=1')).toBe('AB-1 AB-1')
  expect(rowsOf(await shop.operator().get('/admin/stock?q=AB-12'))[0]).toMatch(/New.*1/)
})

it("keeps a product's card right when a variant's stock moves after another was deleted", async () => {
  const shop = await newShop()
  const { id, variants } = await shop.addProduct({ variants: variantsWith(['A', 'B', 'C', 'D']) })
  const adjust = (delta) => shop.create('/stock/adjustments', { variantId: variants[2].id, delta, reason: 'Counted' })
  const levels = async () =>
    (await shop.api.get(`/products/${id}`)).body.variants.map(({ sku, available }) => sku + available)
  await shop.api.delete(`/variants/${variants[0].id}`)
  await adjust(1)
  expect(await levels()).toEqual(['B5', 'C6', 'D5'])
  // Release 0.1.0 left such gaps.
  await shop.sql('UPDATE variants SET position = position + 1')
  await adjust(1)
  expect(await levels()).toEqual(['B5', 'C7', 'D5'])
  expect(await problemsOf(shop)).toEqual([])
})

// Only the embedded back end counts rows.
it.runIf(backend === 'embedded')('reads no more rows for the SKUs of one product than for separate ones', async () => {
  const shop = await newShop()
  const large = await shop.addProduct({ variants: variantsWith(times(200, (n) => `L${n}`)) })
  await importFile(shop, lines('name,sku,price,stock', ...times(200, (n) => `Item ${n},S${n},1.00,5`)))
  const [small] = await shop.listAll('/stock/levels?sku=S7')
  const rowsRead = async (change, input) => {
    const context = shop.context()
    await change(context, input)
    return context.db.usage.rowsRead
  }
  const adjust = ({ id }) => rowsRead(adjustStock, { variantId: id, delta: 1, reason: 'Found' })
  const setAll = (prefix) =>
    rowsRead(setStockLevels, { levels: times(200, (n) => ({ sku: prefix + n, unitsInStock: 9 })) })

  expect(await adjust(large.variants[150])).toBeLessThanOrEqual((await adjust(small)) + 5)
  expect(await setAll('L')).toBeLessThanOrEqual(await setAll('S'))
})
