import { beforeEach, expect, it } from 'vitest'
import { errorBeside, fillIn, rowsOf, wordsOf } from '../../support/admin'
import { newShop } from '../../support/shop'

let shop
let staff
let chair
beforeEach(async () => {
  shop = await newShop()
  staff = shop.operator()
  const variants = ['Red', 'Dark blue'].map((color) => ({ unitPrice: 100, options: { 'Col. A': color, Size: '42' } }))
  chair = await shop.addProduct({
    name: 'Chair',
    manufacturer: 'Acme',
    variants,
    translations: { fr: { name: 'Chaise' } },
  })
})

const offer = (settings) => shop.api.patch('/settings', settings)
const read = async (path) => (await shop.guest.get(path)).body

it('shows none of it until the settings ask, and keeps what it does not show', async () => {
  const product = `/admin/products/${chair.id}`
  const variant = `${product}/variants/${chair.variantId}`
  expect(wordsOf(await staff.get(product)) + wordsOf(await staff.get(variant))).not.toMatch(
    /Translate|Warnings|Unit price/,
  )
  await offer({ languages: ['en', 'de'], unitPrices: true, productSafety: true, locale: 'en-DE' })
  await fillIn(staff, variant, { 'measure.amount': '0,75', 'measure.unit': 'l' })
  await fillIn(staff, product, { warnings: 'Do not stand on it.' })
  await fillIn(staff, variant)
  expect(wordsOf(await staff.get(product))).toContain('Translate')
  expect(await read(`/products/${chair.id}`)).toMatchObject({
    warnings: 'Do not stand on it.',
    translations: chair.translations,
    variants: [{ measure: { amount: 0.75, referenceUnit: 'l' } }, {}],
  })
  expect(
    await errorBeside(await fillIn(staff, variant, { 'measure.referenceUnit': 'kg' }), 'measure.referenceUnit'),
  ).toContain('same kind')
  expect(wordsOf(await staff.get('/admin/manufacturers'))).toContain('without details Acme')
  await fillIn(
    staff,
    '/admin/manufacturers/new?name=Acme',
    { address: 'Main St', contact: 'a@example.com' },
    '/admin/manufacturers/new',
  )
  expect((await read(`/products/${chair.id}/manufacturer`)).manufacturer).toMatchObject({
    name: 'Acme',
    responsibleName: null,
  })
})

it('translates a product beside its original, and lists what is missing', async () => {
  await offer({ languages: ['en', 'de'] })
  const form = `/admin/translations/products/${chair.id}?into=de`
  const missing = async () => rowsOf(await staff.get('/admin/translations?show=missing'))
  const colors = { 'options.Col%2E%20A.values.Red': 'Rot', 'options.Col%2E%20A.values.Dark%20blue': 'Rot' }
  expect(await errorBeside(await fillIn(staff, form, colors), 'options.Col%2E%20A.name')).toContain('must read unlike')
  await fillIn(staff, form, { name: 'Stuhl', ...colors, 'options.Col%2E%20A.values.Dark%20blue': 'Dunkelblau' })
  expect(await missing()).toEqual(['Chair'])
  await fillIn(staff, form, { 'options.Col%2E%20A.name': 'Farbe', 'options.Size.name': 'Größe' })
  expect(await missing()).toEqual([])
  expect((await read(`/products/${chair.id}?lang=de`)).variants[1].options).toEqual({
    Farbe: 'Dunkelblau',
    Größe: '42',
  })
  expect((await read(`/products/${chair.id}?lang=fr`)).name).toBe('Chaise')
  expect((await staff.get(form.replace('=de', '=es'))).status).toBe(404)
})

it('translates the other kinds with the same form, and their own forms keep that', async () => {
  await offer({ languages: ['en', 'de'] })
  const translate = (path, fields) => fillIn(staff, `/admin/translations/${path}?into=de`, fields)
  const [category, page] = [
    await shop.create('/categories', { name: 'Seats' }),
    await shop.create('/pages', { title: 'About' }),
  ]
  await shop.api.patch('/menus/header', { entries: [{ id: 'a', label: 'Offers', link: { type: 'cart' } }] })
  await shop.api.patch('/announcement', { text: 'Sale' })
  await shop.api.patch('/home/draft', {
    sections: ['old', 'new'].map((id) => ({ id, type: 'newest', title: 'Fresh' })),
  })
  await shop.create('/home/draft/publish')
  await shop.api.patch('/home/draft', {
    sections: [
      { id: 'old', type: 'newest', title: 'Fresh' },
      { id: 'new', type: 'newest', title: 'Secret' },
    ],
  })
  await translate(`categories/${category.id}`, { name: 'Sitze' })
  await translate(`pages/${page.id}`, { title: 'Über uns' })
  await translate('menus/header-a', { label: 'Angebote' })
  await translate('announcement/bar', { text: 'Rabatt' })
  await translate('home/old', { title: 'Frisch' })
  await translate('home/new', { title: 'Geheim' })
  for (const path of [`categories/${category.id}`, `pages/${page.id}`, 'menus/header/entries/a', 'announcement']) {
    expect((await fillIn(staff, `/admin/${path}`)).status).toBe(303)
  }
  expect([
    (await read('/categories/seats?lang=de')).name,
    (await read('/pages/about?lang=de')).title,
    (await read('/menus/header?lang=de')).entries[0].label,
    (await read('/announcement?lang=de')).text,
    ...(await read('/home?lang=de')).sections.map(({ title }) => title),
  ]).toEqual(['Sitze', 'Über uns', 'Angebote', 'Rabatt', 'Frisch', 'Fresh'])
})
