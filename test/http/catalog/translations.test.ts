import { beforeEach, expect, it } from 'vitest'
import { backupOf, restore } from '../../support/backups'
import { expectIntegrity } from '../../support/buying'
import { newShop } from '../../support/shop'

const GERMAN = {
  name: 'Stuhl',
  description: '<p>Aus Eiche</p>',
  warnings: 'Nicht darauf stehen.',
  options: { Color: { name: 'Farbe', values: { Red: 'Rot' } } },
}
let shop
let chair
beforeEach(async () => {
  shop = await newShop()
  chair = await shop.addProduct({
    name: 'Chair',
    description: '<p>Made of oak</p>',
    seoTitle: 'Buy a chair',
    categories: ['Furniture > Seats'],
    images: [{ url: 'https://example.com/chair.png', alt: 'A chair' }],
    variants: ['Red', 'Blue'].map((Color) => ({ unitPrice: 100, options: { Color } })),
    translations: { de: GERMAN, fr: { name: 'Chaise', description: 'En chêne' } },
  })
})

const read = async (path) => (await shop.guest.get(path)).body
const translate = (translations) => shop.api.patch(`/products/${chair.id}`, { translations })

it('reads a product in a language, falling back field by field', async () => {
  await translate({ de: { images: { [chair.images[0].id]: 'Ein Stuhl' } }, 'de-CH': { name: 'Sessel' } })
  const german = await read(`/products/${chair.id}?lang=de`)
  expect(german).toMatchObject({
    name: 'Stuhl',
    description: GERMAN.description,
    warnings: GERMAN.warnings,
    seoTitle: null,
    images: [{ alt: 'Ein Stuhl' }],
    variants: [{ options: { Farbe: 'Rot' } }, { options: { Farbe: 'Blue' } }],
  })
  expect((await read('/products?lang=de')).data).toEqual([german])
  expect((await read('/products?lang=de-ch')).data).toEqual([{ ...german, name: 'Sessel' }])
  expect((await read(`/variants/${chair.variantId}?lang=de`)).options).toEqual({ Farbe: 'Rot' })
  expect(await read(`/products/${chair.id}?lang=es`)).toMatchObject({ name: 'Chair', seoTitle: 'Buy a chair' })
  expect((await read('/products')).data[0].translations.fr).toEqual({ name: 'Chaise', description: 'En chêne' })
  expect(String(await shop.sql('SELECT document FROM product_cards'))).not.toContain('Eiche')
})

it('merges, sanitizes and removes translations, and records only the language that changed', async () => {
  const { body } = await translate({
    de: { description: '<p onclick="x()">Neu</p><script>x()</script>', warnings: null },
  })
  expect(body.translations).toEqual({
    de: { ...GERMAN, description: '<p>Neu</p>', warnings: undefined },
    fr: chair.translations.fr,
  })
  const [entry] = (await shop.api.get(`/audit?subjectId=${chair.id}`)).body.data
  expect(Object.keys(entry.changes)).toEqual(['translations.de'])
  expect((await translate({ de: null, fr: { name: '', description: null } })).body).not.toHaveProperty('translations')
  await expectIntegrity(shop)
})

it('refuses a translation that names nothing, or that makes variants look alike', async () => {
  const refusals = {
    'translations.German!': { 'German!': {} },
    'translations.DE': { DE: {} },
    'translations.de.slug': { de: { slug: 'stuhl' } },
    'translations.de.options.Size': { de: { options: { Size: { name: 'Größe' } } } },
    'translations.de.options.Color.values.Pink': { de: { options: { Color: { values: { Pink: 'Rosa' } } } } },
    'translations.de.options.Color': { de: { options: { Color: { values: { Blue: 'Rot' } } } } },
    'translations.de.images.img_0': { de: { images: { img_0: 'Bild' } } },
  }
  for (const [field, translations] of Object.entries(refusals)) {
    expect((await translate(translations)).body.errors).toMatchObject([{ field }])
  }
  expect((await read(`/products/${chair.id}`)).translations).toEqual(chair.translations)
})

it('follows a renamed option into a copy, and goes with its product', async () => {
  await translate({ de: { images: { [chair.images[0].id]: 'Ein Stuhl' } } })
  await shop.api.patch(`/products/${chair.id}/options`, { name: 'Color', newName: 'Shade' })
  const copy = await shop.create(`/products/${chair.id}/duplicate`, {})
  expect((await shop.api.delete(`/products/${chair.id}`)).status).toBe(204)
  expect(copy.translations.de).toEqual({
    ...GERMAN,
    name: undefined,
    options: { Shade: GERMAN.options.Color },
    images: { [copy.images[0].id]: 'Ein Stuhl' },
  })
  await expectIntegrity(shop)
})

it('translates the paths below a category, on its products and in facets', async () => {
  await shop.api.patch(`/categories/${(await read('/categories/furniture')).id}`, {
    translations: { de: { name: 'Möbel', description: 'Alles <script>x</script>' } },
  })
  await shop.addProduct({ categories: ['Furniture > Lamps'] })
  await shop.api.patch(`/categories/${chair.categories[0].id}`, { translations: { de: { name: 'Sitze' } } })
  const paths = async () => (await read('/categories?lang=de')).data.map(({ path }) => path)
  expect(await paths()).toEqual(['Möbel', 'Möbel > Lamps', 'Möbel > Sitze'])
  expect((await read('/categories/furniture?lang=de')).description).toMatch(/^(?!.*<script).*Alles/)
  for (const filter of ['', '&q=mobel', '&q=stuhl&match=variant&option=Color:Red&minPrice=1']) {
    const { data, facets } = await read(`/products?lang=de&facets=true${filter}`)
    expect(data.at(-1).categories).toMatchObject([
      { name: 'Sitze', path: 'Möbel > Sitze', slugPath: 'furniture/seats' },
    ])
    expect(facets).toMatchObject({
      categories: [{ name: 'Möbel' }],
      options: [{ name: 'Color', label: 'Farbe', values: [{ value: 'Blue' }, { value: 'Red', label: 'Rot' }] }],
    })
  }
  await shop.api.patch(`/categories/${chair.categories[0].id}`, { name: 'Chairs', parentId: null })
  expect(await paths()).toContain('Sitze')
  await expectIntegrity(shop)
})

it('translates pages, menus, the announcement and home sections, and keeps what a request leaves out', async () => {
  const page = await shop.create('/pages', { title: 'About', body: 'Us', translations: { fr: { title: 'À propos' } } })
  await shop.api.patch(`/pages/${page.id}`, {
    translations: { de: { title: 'Über uns', body: '<p onclick="x">Wir</p>' } },
  })
  expect(await read('/pages/about?lang=de')).toMatchObject({ title: 'Über uns', body: '<p>Wir</p>' })
  expect((await read('/pages?lang=fr')).data).toMatchObject([{ title: 'À propos', body: 'Us' }])

  const entries = [
    { id: 'own', label: 'Offers', link: { type: 'cart' } },
    { link: { type: 'page', id: page.id } },
    { link: { type: 'product', id: chair.id } },
  ]
  const text = { id: 'story', type: 'text', title: 'Story', body: 'Once' }
  await shop.api.patch('/menus/header', { entries: [{ ...entries[0], translations: { de: { label: 'Angebote' } } }] })
  await shop.api.patch('/announcement', { text: 'Sale', translations: { de: { text: 'Rabatt' } } })
  await shop.api.patch('/home/draft', {
    sections: [{ ...text, translations: { de: { body: '<p onclick="x">Einst</p>' } } }],
  })
  await shop.api.patch('/menus/header', { entries })
  await shop.api.patch('/announcement', { text: 'Big sale' })
  await shop.api.patch('/home/draft', { sections: [text] })
  await shop.create('/home/draft/publish')
  expect((await read('/menus/header?lang=de')).entries.map(({ shown }) => shown.name)).toEqual([
    'Angebote',
    'Über uns',
    'Stuhl',
  ])
  expect((await read('/announcement?lang=de')).text).toBe('Rabatt')
  expect((await read('/home?lang=de')).sections).toMatchObject([{ title: 'Story', body: '<p>Einst</p>' }])
})

it('comes back from a backup, with its search, its order and the price history', async () => {
  await shop.addProduct({ name: 'Desk' })
  await shop.api.patch(`/variants/${chair.variantId}`, { unitPrice: 80, compareAtPrice: 100 })
  const copy = await newShop()
  expect((await restore(copy, await backupOf(shop))).status).toBe(200)
  for (const path of ['/products', '/products?lang=de&q=eiche', '/products?lang=de&sort=name']) {
    expect((await copy.guest.get(path)).body).toEqual(await read(path))
  }
  expect((await copy.variant(chair.variantId)).lowestPrice).toBe(100)
  await expectIntegrity(copy)
})
