import { expect, inject, it } from 'vitest'
import { expectIntegrity } from '../support/buying'
import { importFile } from '../support/imports'
import { newShop } from '../support/shop'
import { sum } from '../support/sum.mjs'

const base64 = inject('movingProducts')['shopify-orders.csv']

it.skipIf(!base64)("imports a real export of Shopify's orders, and again without change", async () => {
  const shop = await newShop()
  const file = Uint8Array.fromBase64(base64)
  expect(await importFile(shop, file)).toMatchObject({ status: 'done', errors: [], created: 19 })
  expect(await importFile(shop, file)).toMatchObject({ status: 'done', created: 0, updated: 0 })
  const orders = await shop.listAll('/orders?limit=7')
  expect({
    currencies: [...new Set(orders.map(({ currency }) => currency))],
    orders: orders.length,
    units: sum(orders.flatMap(({ lines }) => lines.map(({ quantity }) => quantity))),
    total: sum(orders.map(({ totals }) => totals.total)),
    withoutEmail: orders.filter(({ email }) => !email).length,
  }).toEqual({ currencies: ['EUR'], orders: 19, units: 40, total: 1408904, withoutEmail: 10 })
  await expectIntegrity(shop)
})
