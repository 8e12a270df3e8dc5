import { expect, it } from 'vitest'
import { insertRows } from '../../../src/db/bulk'
import { products } from '../../../src/db/schema/catalog'
import { insertVariants } from '../../../src/services/catalog/products/product-writes'
import { indexNewProducts } from '../../../src/services/catalog/products/reindex'
import { toProductRow } from '../../../src/services/catalog/products/rows'
import { recordAudit } from '../../../src/services/core/audit/record-audit'
import { linkOf } from '../../support/admin'
import { buy, copyLastOrder } from '../../support/buying'
import { backend, newShop, times } from '../../support/shop'
import { costOf } from '../../support/storefront'

const LISTS = [
  '',
  '/products',
  '/products?sort=name&status=draft',
  '/products?q=rare',
  '/stock',
  '/stock?atMost=5',
  '/stock?q=common',
  '/stock/ledger',
  '/stock/ledger?kind=adjustment',
  '/orders',
  '/orders?view=to_ship',
  '/orders?view=canceled',
  '/reports',
  '/audit',
  '/audit?actorId=operator',
  '/audit?subjectType=settings',
  '/audit?subjectId=settings',
]

async function addProducts(shop, batch) {
  const context = shop.context()
  const ids = times(200, (index) => `P${batch}-${index}`)
  await context.db.write([
    ...insertRows(
      products,
      ids.map((id) => toProductRow({ id, name: 'Common' }, 0)),
    ),
    ...ids.flatMap((id) => insertVariants(context, id, [{ unitPrice: 100, unitsInStock: 1 }], 0).statements),
    ...indexNewProducts(ids),
    ...recordAudit(
      context,
      ids.map((subjectId) => ({ action: 'product.created', subjectId })),
    ),
  ])
}

it('loads each list in at most two round trips', async () => {
  const shop = await newShop({ LOG_LEVEL: 'info' })
  await buy(shop, [await shop.addProduct()])
  for (const list of LISTS)
    expect((await costOf(shop, `/admin${list}`, shop.operator())).roundTrips, list).toBeLessThan(3)
})

// Only the embedded back end counts rows.
if (backend === 'embedded') {
  it('reads about as many rows for the first two pages of each list when the shop has grown fivefold', async () => {
    const shop = await newShop({ LOG_LEVEL: 'info' })
    const staff = shop.operator()
    await buy(shop, [await shop.addProduct({ name: 'Rare' })])
    const rowsRead = async (list) => {
      const first = await costOf(shop, `/admin${list}`, staff)
      const next = linkOf(first.reply, 'next')
      expect(first.reply.status).toBe(200)
      return first.rowsRead + (next ? (await costOf(shop, next, staff)).rowsRead : 0)
    }
    await addProducts(shop, 0)
    await copyLastOrder(shop, 1000)
    const before = new Map()
    for (const list of LISTS) before.set(list, await rowsRead(list))

    for (const batch of [1, 2, 3, 4]) await addProducts(shop, batch)
    await copyLastOrder(shop, 4000)
    for (const [list, rows] of before) expect.soft(await rowsRead(list), list).toBeLessThan(rows * 1.1)
  })
}
