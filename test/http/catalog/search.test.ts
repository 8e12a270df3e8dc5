import { beforeEach, describe, expect, it } from 'vitest'
import { listProducts } from '../../../src/services/catalog/products/list-products'
import { importFile } from '../../support/imports'
import { backend, newShop, times } from '../../support/shop'

let shop
beforeEach(async () => {
  shop = await newShop()
})

const search = async (q, more = '') => (await shop.guest.get(`/products?q=${encodeURIComponent(q)}${more}`)).body
const names = async (q, more) => (await search(q, more)).data.map(({ name }) => name)

async function costOf(query) {
  const context = shop.context()
  await listProducts(context, { status: 'active', limit: 24, ...query })
  return context.db.usage
}

/** A name, and searches that find it alone, with nothing to correct. */
const FOUND_BY = {
  'Scout Backpack': ['backpacks', 'back pack', 'back-pack', 'scoutbackpack', 'backpack,scout'],
  'Spare Battery': ['batteries'],
  'Steak Knives': ['knife'],
  'Wine Glass': ['glasses'],
  'Plain T-Shirt': ['tshirt', 'tshirts', 't shirt', 't-shirts', 'shirt'],
  'Sony WH-1000XM5': ['wh1000xm5', 'wh 1000 xm5', '1000xm5', 'xm5', '000xm'],
  Laufschuhe: ['schuhe', 'schuh', 'lauf schuhe', 'laufschuhen'],
  'Salt & Pepper': ['salt and pepper', 'salt&pepper'],
  'Mortar and Pestle': ['mortar & pestle', 'mortar+pestle'],
  'Grüne Mütze': ['mütze', 'muetze', 'mutze', 'gruene mützen'],
  'Kaese Mueller': ['müller', 'muller', 'käse'],
  Fußball: ['fussball', 'FUẞBALL'],
  'Flask 500ml': ['500 ml', '500ml', 'flask 0.5 l', '0,5l'],
  'Jug 750 ml': ['750ml', '750 milliliters'],
  'Monitor 27"': ['27 inch', '27in'],
  "Robe d'été": ['ete', 'd’été'],
  Jeans: ['jean'],
}

it('finds a product however its words are written, in one round trip', async () => {
  for (const name of [...Object.keys(FOUND_BY), 'Tub 1500ml']) await shop.addProduct({ name })
  for (const [name, searches] of Object.entries(FOUND_BY)) {
    for (const q of searches) {
      const { data, correction } = await search(q)
      expect.soft([data.map((product) => product.name), correction], q).toEqual([[name], undefined])
      expect.soft((await costOf({ q, facets: true })).roundTrips, q).toBe(1)
    }
  }
})

it('finds any part of a SKU or barcode, and never corrects one', async () => {
  const variants = [{ unitPrice: 100, sku: 'KX-20481.B/77', barcode: '4006381333931' }]
  await shop.addProduct({ name: 'Pen', variants })
  for (const q of ['kx20481b77', 'x-204', '0481', '481.b/7', 'b77', '4006381333931', '333931', 'pen 0481']) {
    expect.soft(await names(q), q).toEqual(['Pen'])
  }
  for (const q of ['kx20482b77', '4006381333932']) expect.soft(await names(q), q).toEqual([])
})

it('finds other forms in descriptions and options too', async () => {
  const variants = [{ unitPrice: 100, options: { Size: '1 l' } }]
  await shop.addProduct({ name: 'Kit', description: 'A T-shirt, a battery and 250 g of Müsli', variants })
  for (const q of ['tshirt', 't-shirts', 'batteries', '250g', 'muesli', '1000 ml']) {
    expect.soft(await names(q), q).toEqual(['Kit'])
  }
})

it('ranks the exact name, then names, then mentions, each with what can be bought first', async () => {
  const ranked = [
    { name: 'Backpack', unitsInStock: 0 },
    { name: 'Blue Backpack' },
    { name: 'Red Backpack', unitsInStock: 0 },
    { name: 'Backpacking Stove' },
    { name: 'Strap', description: 'For a backpack' },
    { name: 'Cover', description: 'For a backpack', unitsInStock: 0 },
  ]
  for (const product of ranked) await shop.addProduct(product)
  const expected = ranked.map(({ name }) => name)
  expect((await shop.listAll('/products?q=backpack&limit=2')).map(({ name }) => name)).toEqual(expected)
  expect((await search('backpack', '&facets=true')).facets.total).toBe(6)
})

describe('a misspelled search', () => {
  beforeEach(async () => {
    for (const name of ['Scout Backpack', 'Chambray Shirt', 'Denim Short', 'Crème Brûlée', 'Oak Coffee Table']) {
      await shop.addProduct({ name })
    }
  })

  it('is corrected, and says so', async () => {
    for (const [typed, corrected, name] of [
      ['bakpack', 'backpack', 'Scout Backpack'],
      ['bakpacks', 'backpack', 'Scout Backpack'],
      ['chambrey', 'chambray', 'Chambray Shirt'],
      ['hcambray Shirt', 'chambray Shirt', 'Chambray Shirt'],
      ['xhambray shrit', 'chambray shirt', 'Chambray Shirt'],
      ['denim shirt', 'denim short', 'Denim Short'],
      ['brulle', 'brûlée', 'Crème Brûlée'],
      ['oaktable', 'oak table', 'Oak Coffee Table'],
    ]) {
      expect.soft(await search(typed, '&facets=true'), typed).toMatchObject({
        data: [{ name }],
        facets: { total: 1 },
        correction: { typed, corrected },
      })
    }
  })

  it('finds nothing if it is nonsense, is meant exactly, or is right but filtered out', async () => {
    for (const [q, more] of [
      ['xqzvwk'],
      ['backpack xqzvwk'],
      ['bakpack', '&exact=true'],
      ['shirt', '&minPrice=5000'],
    ]) {
      expect.soft(await search(q, more), q).toEqual({ data: [], next: null })
    }
  })

  it('is corrected on every page and in every order', async () => {
    await shop.addProduct({ name: 'Alpine Backpack' })
    const found = await shop.listAll('/products?q=bakpack&limit=1&sort=name')
    expect(found.map(({ name }) => name)).toEqual(['Alpine Backpack', 'Scout Backpack'])
  })

  it('is never corrected to a word that only a draft has', async () => {
    const { id } = await shop.addProduct({ name: 'Zeppelin Lamp', status: 'draft' })
    const nothing = { data: [], next: null }
    expect(await search('zepelin')).toEqual(nothing)
    await shop.api.patch(`/products/${id}`, { status: 'active' })
    expect(await names('zepelin')).toEqual(['Zeppelin Lamp'])
    await shop.api.patch(`/products/${id}`, { status: 'draft' })
    expect(await search('zepelin')).toEqual(nothing)
    expect(await shop.sql("SELECT 1 FROM search_words WHERE word = 'zeppelin'")).toEqual([])
  })

  it('is explained on the page, with a link to what was typed', async () => {
    const { text } = await shop.visitor().get('/market/products?q=bakpack')
    expect(text).toContain('<h1>Results for “backpack”</h1>')
    expect(text).toContain('Scout Backpack')
    const link = /href="([^"]+)"[^>]*>Search for “bakpack” instead/.exec(text)[1].replaceAll('&amp;', '&')
    expect((await shop.visitor().get(link)).text).toContain('No products found')
    expect((await shop.operator().get('/admin/products?q=bakpack')).text).toContain('These are the results for')
  })
})

it('suggests active products, and lets the answer be shared', async () => {
  const { url } = await shop.addProduct({ name: 'Scout Backpack' })
  await shop.addProduct({ name: 'Secret Backpack', status: 'draft' })
  const first = await shop.request('/market/suggestions?q=backp')
  expect(first.body.products).toEqual([{ name: 'Scout Backpack', url, price: '$10.00', image: null }])
  expect(first.headers.get('Cache-Control')).toContain('public')
  expect((await shop.request('/market/suggestions?q=backp')).headers.get('X-Cache')).toBe('hit')
  expect((await shop.request('/market/suggestions')).body.products).toEqual([])
})

it('marks a suggestion that is sold out', async () => {
  await shop.addProduct({ name: 'Scout Backpack', unitsInStock: 0 })
  expect((await shop.request('/market/suggestions?q=scout')).body.products).toMatchObject([{ unavailable: 'Sold out' }])
})

// Only the embedded back end counts rows.
if (backend === 'embedded') {
  it('reads no more rows for a search that matches everything once the catalog has grown', async () => {
    const add = (from, count) =>
      importFile(
        shop,
        ['name,description,price,stock', ...times(count, (n) => `Item ${from + n},usual,5,5`)].join('\n'),
      )
    const rowsRead = () => Promise.all(['item', 'usual'].map(async (q) => (await costOf({ q })).rowsRead))
    await add(0, 40)
    const before = await rowsRead()
    await add(40, 360)
    for (const [index, rows] of (await rowsRead()).entries()) expect(rows).toBeLessThanOrEqual(before[index] + 10)
  })
}
