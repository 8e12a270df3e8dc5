import { describe, expect, inject, it } from 'vitest'
import { expectIntegrity } from '../support/buying'
import { catalogOf, importFile, upload } from '../support/imports'
import { newShop } from '../support/shop'
import { sum } from '../support/sum.mjs'

const files = inject('movingProducts')
const bytesOf = (name) => Uint8Array.fromBase64(files[name])

/** Imports the files in turn, and the last one again, which must change nothing. */
async function moveIn(...names) {
  const shop = await newShop()
  let job
  for (const name of names) {
    job = await importFile(shop, bytesOf(name))
    expect(job).toMatchObject({ status: 'done', errors: [] })
  }
  expect(await importFile(shop, bytesOf(names.at(-1)))).toMatchObject({ status: 'done', created: 0, updated: 0 })
  const products = await catalogOf(shop)
  return { shop, job, products, variants: products.flatMap((product) => product.variants) }
}

describe.skipIf(Object.keys(files).length === 0)('the files that merchants bring', () => {
  it.each([
    ['etsy.csv', { products: 93, variants: 186, pictures: 186, units: 398 }],
    ['square.csv', { products: 56, variants: 60, prices: 70342, active: 49 }],
    ['squarespace.csv', { products: 8, variants: 9, prices: 19200, units: 900 }],
    ['wix-old.csv', { products: 33, variants: 111 }],
    ['wix-new.csv', { products: 3, variants: 8, prices: 45700, units: 64 }],
    ['bigcommerce.csv', { products: 13, variants: 68, prices: 325225 }],
  ])('imports %s with its totals', async (name, totals) => {
    const { shop, products, variants } = await moveIn(name)
    expect({
      products: products.length,
      active: products.filter(({ status }) => status === 'active').length,
      variants: variants.length,
      pictures: sum(products.map(({ images }) => images.length)),
      prices: sum(variants.map(({ unitPrice }) => unitPrice)),
      units: sum(variants.map(({ available }) => available ?? 0)),
    }).toMatchObject(totals)
    await expectIntegrity(shop)
  })

  const one = (variant) => ({ variants: [variant] })
  it.each([
    ['woo-out-of-stock.csv', [one({ available: 0 })]],
    ['woo-hidden.csv', [{ status: 'unlisted' }]],
    ['woo-expired-sale.csv', [one({ unitPrice: 1000, compareAtPrice: null })]],
    ['woo-nameless-draft.csv', [{ name: 'Mug' }], 'draft without a name'],
    ['squarespace-not-on-sale.csv', [one({ unitPrice: 2000 })]],
    ['qty-on-hand-header.csv', [one({ unitPrice: 1250, available: 3 })]],
    ['mugs.csv inventory-location-column.csv', [{ variants: [{ available: 4 }, { available: 6 }] }]],
    ['stock-words.csv', [null, 0, 10].map((available) => one({ available })), 'taken as 10'],
    ['accounting.csv', [one({ unitPrice: 1250, available: 3 }), one({ unitPrice: 100900, available: 0 })]],
    ['merged-name-cells.csv', [{ name: 'Shirt', variants: ['S', 'M', 'L'].map((size) => ({ options: { size } })) }]],
  ])('reads %s', async (names, expected, warning = '') => {
    const { job, products } = await moveIn(...names.split(' '))
    expect(products).toMatchObject(expected)
    expect(job.warnings.map(({ message }) => message).join()).toContain(warning)
  })

  it.each([
    ['prestashop-unit-price.csv', 'PrestaShop'],
    ['magento-disabled.csv', 'Magento'],
  ])('refuses %s by name', async (name, platform) => {
    const job = await importFile(await newShop(), bytesOf(name), { skipErrors: 'true' })
    expect(job).toMatchObject({ status: 'failed', errors: [{ message: expect.stringContaining(platform) }] })
  })

  it('asks for the encoding of a Japanese name', async () => {
    const [shop, file] = [await newShop(), bytesOf('shift-jis-read-as-1252.csv')]
    expect((await upload(shop, file)).text).toContain('shift_jis')
    await importFile(shop, file, { encoding: 'shift_jis' })
    expect((await catalogOf(shop))[0].name).toMatch(/^\p{Script=Han}+\p{Script=Katakana}+$/u)
  })
})
