import { beforeEach, expect, it } from 'vitest'
import { catalogOf, lines } from '../../support/imports'
import { ADMIN_KEY, newShop } from '../../support/shop'

let shop
let staff
beforeEach(async () => {
  shop = await newShop()
  staff = shop.operator()
})

/** Posts a form, and gives the import's page once it has ended. */
async function send(path, fields) {
  const { location } = await staff.post(path, fields)
  await shop.api.get(`/imports/${location.split('/').at(-1)}?wait=25`)
  return { path: location, text: (await staff.get(location)).text }
}

const preview = (content, fields = {}) => send('/admin/imports', { ...fields, file: new File([content], 'Größen.csv') })

it('previews a file, and imports it once when the button is pressed twice', async () => {
  const { path, text } = await preview(lines('name,price', 'Cup,4', 'Mug,5'))
  expect(text).toMatch(/Preview of Größen.csv.*Import 2 products/s)
  expect(await catalogOf(shop)).toEqual([])
  const [first, second] = [await send(path, { _once: 'a' }), await send(path, { _once: 'a' })]
  expect([second.path, first.text]).toEqual([first.path, expect.stringContaining('Products created')])
  expect(await catalogOf(shop)).toHaveLength(2)
})

it('lets the merchant name the encoding, map the columns and skip rows', async () => {
  const file = Uint8Array.from(lines('<b>Tuote;Hinta', '\xd7\xe0\xe9;2,400', 'Muki;?'), (letter) =>
    letter.charCodeAt(0),
  )
  const unplaced = await preview(file, { encoding: 'windows-1251' })
  expect(unplaced.text).toMatch(/<details open.*&lt;b&gt;Tuote.*name="column.1"/s)
  const mapped = await send(unplaced.path, { dryRun: true, 'column.1': 'name', 'column.2': 'price', decimalMark: ',' })
  expect(mapped.text).toContain('Import without the rows that have errors')
  await send(mapped.path, { skipErrors: true, decimalMark: ',' })
  expect(await catalogOf(shop)).toMatchObject([{ name: 'Чай', variants: [{ unitPrice: 240 }] }])
})

it.each([
  [{ file: new File(['PK\x03\x04'], 'list.xlsx') }, 'a workbook'],
  [{ encoding: '' }, 'Choose a file'],
])('shows the form again with the cause when it is refused', async (fields, cause) => {
  expect(await staff.post('/admin/imports', fields)).toMatchObject({
    status: 422,
    text: expect.stringContaining(cause),
  })
})

it('reads an upload that arrives a byte at a time, and refuses one that is cut off', async () => {
  const start =
    '--b\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\nname,price\r\nCup,4\r\nMug,5'
  const post = (text) =>
    shop.request('/admin/imports', {
      method: 'POST',
      headers: { Authorization: `Bearer ${ADMIN_KEY}`, 'Content-Type': 'multipart/form-data; boundary=b' },
      body: ReadableStream.from([...text].map((letter) => new TextEncoder().encode(letter))),
    })
  expect((await post(start)).text).toContain('cut off')
  const id = (await post(`${start}\r\n--b--\r\n`)).location.split('/').at(-1)
  expect((await shop.api.get(`/imports/${id}?wait=25`)).body).toMatchObject({ created: 2, warnings: [] })
})

it('downloads an export', async () => {
  await shop.addProduct({ name: 'Lamp' })
  expect((await staff.get('/admin/imports')).text).toContain('href="/admin/exports/products.csv"')
  expect((await staff.get('/admin/exports/products.csv')).text).toContain('lamp,Lamp')
})

it('asks once about a file in another currency, and lets only a mixed one skip rows', async () => {
  const file = (...rows) => lines('name,price,currency', 'Cup,4,CHF', 'Mug,5,CHF', ...rows)
  const { path, text } = await preview(file())
  expect(text.match(/The prices are in/g)).toHaveLength(1)
  expect(text).toMatch(/Needs your answer.*1 question.*<details open/s)
  expect(text).not.toContain('without those rows')
  expect((await staff.get('/admin/imports')).text).toContain('Needs your answer')
  expect((await send(path, { dryRun: true, 'column.3': 'ignore' })).text).toMatch(/Preview only.*Import 2 products/s)
  expect((await preview(file('Jug,6,USD'))).text).toMatch(/Has errors.*without those rows.*2 errors/s)
})

it('does not offer to skip errors when no row would be left', async () => {
  const { text } = await preview(lines('name,price', 'Cup,?'))
  expect(text).toContain('Correct the errors below and upload the file again.')
})

it('shows new values in words', async () => {
  const { text } = await preview(lines('Email,Tax Exempt,Accepts Email Marketing', 'ann@example.com,no,yes'))
  expect(text).toContain('tax exempt: no; accepts marketing: yes')
})
