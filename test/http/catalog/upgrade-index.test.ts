import { expect, it } from 'vitest'
import { upgradeIndex } from '../../../src/services/catalog/products/upgrade-index'
import { buy } from '../../support/buying'
import { importFile } from '../../support/imports'
import { newShop, times } from '../../support/shop'

/** Leaves the index as release 0.1.0 wrote it. */
async function age(shop) {
  await shop.sql("UPDATE products SET index_version = 0, search_terms = '', search_words = ''")
  await shop.sql("UPDATE variants SET search_terms = ''")
  await shop.sql("UPDATE product_cards SET words = '[]'")
  await shop.sql('DELETE FROM search_words')
  await shop.sql(`UPDATE product_search SET codes = (SELECT p.id || ' ' || group_concat(v.search_codes, ' ')
    FROM products p JOIN variants v ON v.product_id = p.id WHERE p.key = product_search.rowid)`)
}

it('reindexes in steps, while old entries answer and the shop sells', async () => {
  const shop = await newShop()
  const rows = times(300, (n) => `Laufschuhe ${n},LS-${n}-X,5,5`)
  await importFile(shop, ['name,sku,price,stock', ...rows].join('\n'))
  await age(shop)
  const count = async (q) => (await shop.api.get(`/products?q=${q}&facets=true`)).body.facets.total
  expect([await count('laufschuhe'), await count('schuhe')]).toEqual([300, 0])

  expect(await upgradeIndex(shop.context())).toBeTypeOf('number')
  expect([await count('laufschuhe'), await count('schuhe')]).toEqual([300, 250])
  const [newest, unedited] = (await shop.api.get('/products')).body.data
  await shop.api.patch(`/products/${newest.id}`, { name: 'Wanderschuhe' })
  await buy(shop, [{ variantId: newest.variants[0].id }])

  expect(await upgradeIndex(shop.context())).toBeUndefined()
  expect([await count('schuhe'), await count('ls299x'), await count('laufshuhe')]).toEqual([300, 1, 299])
  expect((await shop.api.get(`/products/${unedited.id}`)).body).toEqual(unedited)
  expect((await shop.api.get('/integrity')).body).toMatchObject({ ok: true })
})
