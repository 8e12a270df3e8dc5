import { expect, it } from 'vitest'
import { expectIntegrity } from '../../support/buying'
import { catalogOf, importFile, lines, upload } from '../../support/imports'
import { newShop } from '../../support/shop'

const TAXES = 'Country code,State code,Postcode / ZIP,City,Rate %,Tax name,Priority,Compound,Shipping,Tax class'
const TRANSLATIONS = 'Type,Identification,Field,Locale,Market,Status,Default content,Translated content'

/** Imports a file twice, and the second time must change nothing. */
async function importTwice(shop, file, query) {
  const job = await importFile(shop, file, query)
  expect(job).toMatchObject({ status: 'done', errors: [] })
  expect(await importFile(shop, file, query)).toMatchObject({ status: 'done', created: 0, updated: 0, changes: [] })
  return job
}

it("imports WooCommerce's tax rates in any language, all or not at all", async () => {
  const shop = await newShop()
  const rows = [
    'US,NJ,7030; 080*;8100...8199,*,6.6250,State,1,0,1,',
    'CA,QC,*,Laval;Gatineau,"9,975",QST,2,1,0,Reduced rate',
  ]
  const faulty = await importFile(shop, lines(TAXES, ...rows, 'DE,,,,lots,VAT,1,0,1,'))
  expect(faulty).toMatchObject({ kind: 'tax_rates', status: 'failed', errors: [{ row: 4, column: 'Rate %' }] })
  expect(await shop.listAll('/tax-rates')).toEqual([])

  await importTwice(shop, lines('Maa,Osavaltio,Postinumero,Kaupunki,Vero,Nimi,Sija,Kertyvä,Toimitus,Luokka', ...rows))
  expect((await shop.listAll('/tax-rates')).toSorted((a, b) => a.layer - b.layer)).toMatchObject([
    { region: 'NJ', postalCodes: ['07030', '080*', '08100...08199'], percent: 6.625, taxClass: 'standard' },
    {
      cities: ['Laval', 'Gatineau'],
      percent: 9.975,
      layer: 2,
      compound: true,
      appliesToShipping: false,
      taxClass: 'reduced-rate',
    },
  ])
  const raised = await importTwice(shop, lines(TAXES, rows[0].replace('6.6250', '7')))
  expect(raised).toMatchObject({ updated: 1, changes: [{ field: 'percent', before: '6.625', after: '7' }] })
})

it('gives a rate for any country to each that has none of its own', async () => {
  const shop = await newShop()
  await importTwice(shop, lines(TAXES, '*,*,*,*,10,World,1,0,1,', 'DE,,,,19,VAT,1,0,1,'))
  const percents = Object.fromEntries(
    (await shop.listAll('/tax-rates?limit=250')).map((rate) => [rate.country, rate.percent]),
  )
  expect(percents).toMatchObject({ DE: 19, FR: 10, JP: 10 })
})

it("imports Shopify's redirects, and finds a circle before it writes", async () => {
  const shop = await newShop()
  const file = (...rows) => lines('Redirect from,Redirect to', ...rows)
  const job = await importTwice(
    shop,
    file('/old/,/market/products', '/old,/market/products/', '/same/,/same', '/cart,/x', '/a,/b'),
  )
  expect(job).toMatchObject({ kind: 'redirects', created: 2, skipped: 3, warningCount: 2 })
  expect(await shop.listAll('/redirects')).toMatchObject([{ path: '/a' }, { path: '/old', target: '/market/products' }])
  const circle = await importFile(shop, file('/b,/c', '/c,/a'))
  expect(circle).toMatchObject({ status: 'failed', errors: [{ row: 3, message: expect.stringContaining('circle') }] })
  const mapped = await importFile(shop, lines('Alt,Neu', '/d,/e'), {
    kind: 'redirects',
    columns: '{"Alt":"path","#2":"target"}',
  })
  expect(mapped).toMatchObject({ created: 1 })
})

it("ties Shopify's translations to products, categories and pages by their handles", async () => {
  const shop = await newShop()
  await importFile(shop, lines('handle,name,price,category', 'blue-mug,Mug,5,Kitchen'))
  const page = (await shop.api.post('/pages', { title: 'About' })).body
  const job = await importTwice(
    shop,
    lines(
      TRANSLATIONS,
      "PRODUCT,'1,title,de,,,Mug,Becher",
      "PRODUCT,'1,title,de,Austria,,Mug,Häferl",
      "PRODUCT,'1,body_html,de,,,,<p>Blau</p><script>x</script>",
      "PRODUCT,'1,title,fr,,,Mug,",
      "COLLECTION,'1,handle,de,,,kitchen,",
      "COLLECTION,'1,title,de,,,Kitchen,Küche",
      "COLLECTION,'1,body_html,de,,,,Töpfe & mehr",
      "PAGE,'3,handle,de,,,about,",
      "PAGE,'3,body_html,de,,,,Über uns",
      "SHOP_POLICY,'4,body,de,,,Terms,AGB",
      "PRODUCT,'1,handle,de,,,blue-mug,",
    ),
  )
  expect(job).toMatchObject({ kind: 'translations', created: 3, skipped: 1 })
  expect((await catalogOf(shop))[0].translations).toEqual({ de: { name: 'Becher', description: '<p>Blau</p>' } })
  expect((await shop.listAll('/categories'))[0].translations.de.name).toBe('Küche')
  expect((await shop.api.get(`/pages/${page.id}`)).body.translations.de.body).toContain('Über uns')
  await expectIntegrity(shop)
})

it("gives Shopify's translations of options to each product that has their words", async () => {
  const shop = await newShop()
  const variants = ['Mug,Red', 'Mug,Light', 'Cup,Red', 'Cup,Blue', 'Jug,Navy', 'Jug,Blue']
  await importFile(shop, lines('handle,name,Color,price', ...variants.map((row) => `${row.slice(0, 3)},${row},5`)))
  const values = ['Red,Rot', 'Red,Rot', 'Light,Hell', 'Light,Leicht', 'Blue,Blau', 'Navy,Blau', 'Pink,Rosa']
  const job = await importTwice(
    shop,
    lines(
      TRANSLATIONS,
      "PRODUCT_OPTION,'7,name,de,,,Color,Farbe",
      ...values.map((pair, at) => `PRODUCT_OPTION_VALUE,'${at},name,de,,,${pair}`),
      "PRODUCT,'1,handle,de,,,mug,",
      "PRODUCT,'1,title,de,,,Mug,Becher",
    ),
  )
  expect(job).toMatchObject({ created: 3, skipped: 0 })
  const warnings = job.warnings.map(({ message }) => message).join()
  for (const part of ['"Light" has several', '"Jug" would read the same', 'has 1 of']) expect(warnings).toContain(part)
  const german = async () =>
    Object.fromEntries((await catalogOf(shop)).map(({ name, translations }) => [name, translations?.de]))
  expect(await german()).toEqual({
    Mug: { name: 'Becher', options: { Color: { name: 'Farbe', values: { Red: 'Rot' } } } },
    Cup: { options: { Color: { name: 'Farbe', values: { Red: 'Rot', Blue: 'Blau' } } } },
  })

  const others = ["PRODUCT_OPTION,'7,name,de,,,Color,Ton", "PRODUCT_OPTION_VALUE,'4,name,de,,,Blue,Azur"]
  const later = await importTwice(shop, lines(TRANSLATIONS, ...others))
  expect(JSON.stringify(later.warnings)).toContain('keep their translations')
  const { Cup, Jug } = await german()
  expect(Cup.options).toEqual({ Color: { name: 'Farbe', values: { Red: 'Rot', Blue: 'Blau' } } })
  expect(Jug.options).toEqual({ Color: { name: 'Ton', values: { Blue: 'Azur' } } })
  await expectIntegrity(shop)
})

it("reads a past order's street and province from either of Shopify's columns", async () => {
  const shop = await newShop()
  const header = 'Name,Financial Status,Currency,Total,Created at,Lineitem quantity,Lineitem name,Lineitem price'
  const job = await importFile(
    shop,
    lines(
      `${header},Shipping Street,Shipping Address1,Shipping Address2,Shipping Province,Shipping Province Name`,
      '#1,paid,USD,5,2025-05-11,1,Mug,5,"1 Elm St, Unit 2",1 Elm St,Unit 2,ON,Ontario',
      '#2,paid,USD,5,2025-05-12,1,Mug,5,9 Oak St,,,,Quebec',
    ),
  )
  expect(JSON.stringify(job.warnings)).not.toContain('not carried over')
  const addresses = (await shop.listAll('/orders')).map(({ shippingAddress }) => shippingAddress)
  expect(addresses.toSorted((a, b) => a.line1.localeCompare(b.line1))).toMatchObject([
    { line1: '1 Elm St', line2: 'Unit 2', region: 'ON' },
    { line1: '9 Oak St', line2: null, region: 'Quebec' },
  ])
})

it('asks for the permission of what the file holds', async () => {
  const shop = await newShop()
  const keyWith = async (scope) => {
    const { secret } = await shop.create('/api-keys', { name: scope, scopes: [scope] })
    return { Authorization: `Bearer ${secret}` }
  }
  const [catalog, settings] = [await keyWith('catalog:write'), await keyWith('settings:write')]
  const rates = lines(TAXES, 'DE,,,,19,VAT,1,0,1,')
  expect((await upload(shop, rates, {}, catalog)).status).toBe(403)
  expect((await upload(shop, lines('name,price', 'Mug,5'), {}, settings)).status).toBe(403)
  const { id } = await importFile(shop, rates, { dryRun: true }, settings)
  const call = (path, method = 'GET') =>
    shop.request(`${shop.basePath}/api/v1/imports${path}`, { method, headers: catalog })
  expect((await call(`/${id}`)).status).toBe(403)
  expect((await call(`/${id}/reruns`, 'POST')).status).toBe(403)
  expect((await call('')).text).not.toContain(id)
})
