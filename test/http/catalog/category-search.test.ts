import { expect, it } from 'vitest'
import { expectIntegrity } from '../../support/buying'
import { newShop } from '../../support/shop'

it("finds an untranslated product by its category's translated name, and still by its own words", async () => {
  const shop = await newShop()
  await shop.api.patch('/settings', { languages: ['en', 'fr', 'fr-CH'] })
  const add = (fields) => shop.create('/products', { categories: ['Bags'], variants: [{ unitPrice: 100 }], ...fields })
  const { categories } = await add({ name: 'Scout backpack', description: 'Waxed canvas' })
  await add({ name: 'Trolley', translations: { fr: { name: 'Valise' } } })
  const translate = (translations) => shop.api.patch(`/categories/${categories[0].id}`, { translations })
  const found = async (q, lang = 'fr') =>
    (await shop.guest.get(`/products?q=${q}&lang=${lang}`)).body.data.map(({ name }) => name).sort()

  await translate({ fr: { name: 'Bagages' }, 'fr-CH': { name: 'Sacoches' } })
  expect(await found('bagages')).toEqual(['Scout backpack', 'Valise'])
  for (const q of ['backpack', 'pack', 'canvas', 'scout+bagages']) expect(await found(q), q).toEqual(['Scout backpack'])
  expect(await found('valise', 'fr-CH')).toEqual(['Valise'])
  await expectIntegrity(shop)

  await translate({ fr: null, 'fr-CH': null })
  expect(await found('bagages')).toEqual([])
})
