import { expect, inject, it } from 'vitest'
import { expectIntegrity } from '../support/buying'
import { catalogOf, contentOf, importFile } from '../support/imports'
import { newShop } from '../support/shop'
import { sum } from '../support/sum.mjs'

async function shopIn(currency) {
  const shop = await newShop()
  await shop.api.patch('/settings', { currency })
  return shop
}

it.each(inject('catalogs'))(
  'imports $name with its totals, again without change, and from its export',
  async ({ totals, base64 }) => {
    const file = Uint8Array.fromBase64(base64)
    const shop = await shopIn(totals.currency)
    expect(await importFile(shop, file)).toMatchObject({ status: 'done', errors: [] })
    const products = await catalogOf(shop)
    const variants = products.flatMap((product) => product.variants)
    expect({
      currency: products[0].currency,
      products: products.length,
      variants: variants.length,
      unitPriceSum: sum(variants.map(({ unitPrice }) => unitPrice)),
      trackedStockSum: sum(variants.map(({ trackStock, unitsInStock }) => (trackStock ? unitsInStock : 0))),
    }).toEqual(totals)
    await expectIntegrity(shop)

    const exported = (await shop.api.get('/exports/products.csv')).bytes
    for (const again of [file, exported]) {
      expect(await importFile(shop, again)).toMatchObject({
        status: 'done',
        created: 0,
        updated: 0,
        unchanged: totals.products,
      })
    }
    expect(await catalogOf(shop)).toEqual(products)

    const other = await shopIn(totals.currency)
    expect(await importFile(other, exported)).toMatchObject({ status: 'done', warnings: [] })
    expect(contentOf(await catalogOf(other))).toEqual(contentOf(products))
  },
  180_000,
)
