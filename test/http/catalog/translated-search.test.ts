import { expect, it } from 'vitest'
import { listProducts } from '../../../src/services/catalog/products/list-products'
import { expectIntegrity } from '../../support/buying'
import { importFile } from '../../support/imports'
import { backend, newShop, times } from '../../support/shop'

const namesAt = async (shop, query) => (await shop.listAll(`/products?${query}`)).map(({ name }) => name)

it('searches each language in its own words, and the original only where there are none', async () => {
  const shop = await newShop()
  await shop.addProduct({
    name: 'Running shoes',
    sku: 'RS-448812',
    manufacturer: 'Fleet',
    description: 'Light as air',
    translations: {
      de: { name: 'Laufschuhe für Läufer', description: 'Federleicht' },
      fr: { name: 'Chaussures' },
      es: { name: 'Luz' },
    },
  })
  await shop.addProduct({
    name: 'Gift box',
    translations: { de: { name: 'Geschenkkarton' }, 'de-CH': { name: 'Päckli' } },
  })
  await shop.addProduct({ name: 'Shoes horn' })
  await shop.create('/synonyms', { words: ['sneaker', 'laufschuhe'] })
  const shoes = ['Laufschuhe für Läufer']
  const expected = {
    'de&q=laufschuhe': shoes,
    'de&q=schuhe': shoes,
    'de&q=laeufer': shoes,
    'de&q=fleet federleicht': shoes,
    'de&q=rs448812': shoes,
    'de&q=laufschuhe 4488': shoes,
    'de&q=sneaker': shoes,
    'de&q=laufshuhe': shoes,
    'de&q=lauf&exact=true': shoes,
    'de&q=laufschuhe&sort=name&inStock=true&match=variant&facets=true': shoes,
    'de&q=shoes': ['Shoes horn'],
    'de&q=gift': [],
    'de&q=air': [],
    'de&q=chaussures': [],
    'de&q=" NOT *': [],
    'de-CH&q=packli': ['Päckli'],
    'de-CH&q=geschenkkarton': [],
    'de-CH&q=laufschuhe': shoes,
    'fr&q=chaussure air': ['Chaussures'],
    'es&q=luces': ['Luz'],
    '&q=laufschuhe': [],
    '&q=laufshuhe': [],
    '&q=gift': ['Gift box'],
  }
  const found = {}
  for (const query of Object.keys(expected)) found[query] = await namesAt(shop, `lang=${query}`)
  expect(found).toEqual(expected)
  expect((await shop.guest.get('/products?lang=de&q=laufre')).body.correction.corrected).toBe('läufer')
  await expectIntegrity(shop)
})

it('sorts by the shown names, in a catalog that takes several steps to list', async () => {
  const shop = await newShop()
  await importFile(shop, ['name,price', ...times(260, (n) => `Item ${n},5`)].join('\n'))
  await shop.addProduct({ name: 'Apple', categories: ['Fruit'], translations: { de: { name: 'Zierapfel' } } })
  await shop.addProduct({ name: 'Plum', categories: ['Fruit'], translations: { de: { name: 'Backpflaume' } } })
  await shop.runAlarm()
  const all = await namesAt(shop, 'lang=de&sort=name&limit=200')
  expect(all).toEqual(['Backpflaume', ...times(260, (n) => `Item ${n}`), 'Zierapfel'])
  // Only the embedded back end counts rows.
  if (backend === 'embedded') {
    const context = shop.context()
    await listProducts(context, { status: 'active', limit: 5, lang: 'de', sort: 'name' })
    expect(context.db.usage.rowsRead).toBeLessThan(100)
  }
  for (const filter of ['category=fruit', 'category=fruit&status=any', 'q=fruit']) {
    expect(await namesAt(shop, `lang=de-AT&sort=name&limit=1&${filter}`)).toEqual(['Backpflaume', 'Zierapfel'])
  }
  expect(await namesAt(shop, 'lang=fr&sort=name&category=fruit')).toEqual(['Apple', 'Plum'])
  await expectIntegrity(shop)
  await shop.sql("UPDATE translated_listings SET sort_name = '' WHERE product_key = 1")
  expect((await shop.api.get('/integrity')).body.problems).toMatchObject([{ code: 'listings' }])
})
