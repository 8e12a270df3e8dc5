import { strToU8, zipSync } from 'fflate'
import { expect, it } from 'vitest'
import { catalogOf, ended, importFile, lines, upload } from '../../support/imports'
import { newShop } from '../../support/shop'

const zip = (files) => zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])))
const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`
const sheet = (...rows) =>
  `<worksheet><sheetData>${rows.map((row) => `<row>${row}</row>`).join('')}</sheetData></worksheet>`

const WORKBOOK = {
  'xl/workbook.xml': `<workbook><sheets><sheet name="Old" state="hidden" r:id="b"/><sheet name="Mugs" r:id="a"/></sheets></workbook>`,
  'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="a" Target="worksheets/1.xml"/><Relationship Id="b" Target="/xl/worksheets/2.xml"/></Relationships>`,
  'xl/sharedStrings.xml': '<sst><si><r><t>Mug </t></r><r><t>&amp; lid</t></r><rPh><t>magu</t></rPh></si></sst>',
  'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts><cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
  'xl/worksheets/1.xml': sheet(
    ['name', 'sku', 'barcode', 'stock', 'price', 'tags'].map(text).join(''),
    '<c t="s"><v>0</v></c><c s="1"><v>42</v></c><c><v>4.006381333931E+12</v></c><c r="E2"><v>19.989999999999998</v></c><c s="2"><v>46023</v></c>',
  ),
  'xl/worksheets/2.xml': sheet(text('name') + text('price'), `${text('Jug')}<c><v>5</v></c>`),
}

it('reads the first visible sheet of a workbook whatever its type, and then another', async () => {
  const shop = await newShop()
  const job = await importFile(shop, zip(WORKBOOK), {}, { 'Content-Type': 'application/x-www-form-urlencoded' })
  expect(job).toMatchObject({ status: 'done', sheet: 'Mugs', sheets: ['Mugs', 'Old'], created: 1 })
  const { secret } = await shop.create('/api-keys', { name: 'Catalog', scopes: ['catalog:write'] })
  const asStranger = await shop.api.post(
    `/imports/${job.id}/reruns`,
    { sheet: 'Old' },
    { Authorization: `Bearer ${secret}` },
  )
  expect(asStranger.status).toBe(403)
  const other = await ended(shop, await shop.api.post(`/imports/${job.id}/reruns`, { sheet: 'Old' }))
  expect(other).toMatchObject({ sheet: 'Old', created: 1 })
  expect(await catalogOf(shop)).toMatchObject([
    {
      name: 'Mug & lid',
      tags: ['2026-01-01'],
      variants: [{ sku: '00042', barcode: '4006381333931', unitPrice: 1999 }],
    },
    { name: 'Jug' },
  ])
})

it('reads a zipped CSV file, and refuses an archive that it cannot use', async () => {
  const shop = await newShop()
  const archive = zip({ '__MACOSX/._a.csv': 'x', 'a.csv': lines('name,price', 'Mug,5') })
  expect(await importFile(shop, archive)).toMatchObject({ sheet: 'a.csv', created: 1, warnings: [] })
  expect((await upload(shop, archive, { sheet: 'b.csv' })).status).toBe(422)
  expect((await upload(shop, archive.slice(0, -30))).status).toBe(415)
  const swollen = await upload(shop, zip({ ...WORKBOOK, 'xl/styles.xml': ' '.repeat(5_000_001) }))
  expect([swollen.status, swollen.body.detail]).toEqual([413, expect.stringContaining('unpacks to more than')])
})

it('previews old and new values, counting products and not rows', async () => {
  const shop = await newShop()
  await shop.api.post('/tax-rates', { name: 'VAT', country: 'DE', percent: 19 })
  const first = await importFile(
    shop,
    lines(
      'handle,name,size,sku,price,stock,status,tax class',
      'tee,Tee,S,T-S,10,1,active,',
      'tee,Tee,M,T-M,10,1,active,',
      'tee,Tee,L,T-L,10,0,active,',
      'map,Map,,MAP,5,0,active,books',
      'cap,Cap,,CAP,5,3,draft,',
    ),
  )
  expect(first.outlook).toEqual({ onSale: 1, soldOut: 1, hidden: 1, untaxed: 1, reduced: 0 })
  const counted = lines('sku,stock', 'T-L,0', 'T-S,0', 'CAP,3', 'T-M,0')
  const preview = await importFile(shop, counted, { dryRun: true })
  expect(preview).toMatchObject({ updated: 1, unchanged: 1, outlook: { onSale: 0, soldOut: 1, hidden: 1 } })
  expect(preview.changes[0]).toEqual({ row: 3, subject: 'Tee (S)', field: 'unitsInStock', before: '1', after: '0' })
  await importFile(shop, counted)
  expect(await importFile(shop, counted)).toMatchObject({ updated: 0, unchanged: 2, changes: [] })
})
