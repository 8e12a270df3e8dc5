import { expect, it } from 'vitest'
import { lines } from '../../../support/imports'
import { readFile } from './read-file'

const sheetWith = (header, cell) => lines(`name,sku,price,${header}`, `Cup,A1,5,${cell}`)

it.each([
  ['Special price', '4'],
  ['Discount', '10'],
  ['Warehouse qty', '3'],
  ['Total stock', '3'],
  ['Hidden', 'yes'],
  ['isEnabled', 'no'],
  ['Availability', 'Sold out'],
])('asks about a column %s with %s, until it is ignored', async (column, cell) => {
  expect((await readFile(sheetWith(column, cell))).errors).toMatchObject([{ row: 2, column, isQuestion: true }])
  expect((await readFile(sheetWith(column, cell), { columns: { [column]: 'ignore' } })).errors).toEqual([])
})

it.each([
  ['Cost price', '2.50'],
  ['Wholesale price', '3'],
  ['Low stock alert', '3'],
  ['Discount', '0'],
  ['Hidden', 'no'],
  ['Enabled', 'yes'],
  ['Price per kg', '12.00'],
  ['Year', '1990'],
])('does not ask about a column %s with %s', async (column, cell) => {
  expect(await readFile(sheetWith(column, cell))).toMatchObject({ errors: [], variants: [{ unitPrice: 500 }] })
})

it('takes a discount off only when its kind is clear', async () => {
  const read = (header) => readFile(sheetWith(header, '10'), { columns: { '#4': 'discount' } })
  expect((await read('Discount %')).variants).toMatchObject([{ unitPrice: 450, compareAtPrice: 500 }])
  expect((await read('Discount')).errors[0].message).toContain('percentage or an amount')
})

it('guesses from the values under headers in an unknown language', async () => {
  const rows = ['Tuote;Koodi;Hinta;Saldo;Kuva', 'Kuppi;K-1;4,50;3;https://img.example/a.jpg', 'Kannu;K-2;12,00;0;']
  const { layout, errors } = await readFile(lines(...rows))
  expect(errors).toMatchObject([{ isQuestion: true }])
  expect(layout.columns.map(({ guess }) => guess)).toEqual(['name', 'sku', 'price', 'stock', 'images'])
})

it('asks about prices under an unknown header, though other headers are known', async () => {
  const { errors } = await readFile(lines('SKU,EAN,Hinta', 'K-1,12345678,4.50'))
  expect(errors).toMatchObject([{ column: 'Hinta', isQuestion: true }])
})

it("reads Shopify's stock of one location, and asks about several", async () => {
  const file = (names, cells) => lines(`Handle,Title,SKU,HS Code,COO,${names}`, `cup,Cup,A,,,${cells}`)
  expect((await readFile(file('Pier', '4'))).variants).toMatchObject([{ unitsInStock: 4 }])
  expect((await readFile(file('Pier,Mill', '4,2'))).errors).toMatchObject([{ column: 'Pier' }, { column: 'Mill' }])
})

it.each([
  ['In stock', { trackStock: false }],
  ['SOLD OUT', { trackStock: true, unitsInStock: 0 }],
  ['10+', { unitsInStock: 10 }],
  ['-', { unitsInStock: 0 }],
])('reads a stock of %s', async (cell, variant) => {
  expect((await readFile(sheetWith('stock', cell))).variants).toMatchObject([variant])
})

it('joins rows under a merged name, but not to a product without options', async () => {
  const { products, errors } = await readFile(lines('name,size,price', 'Tee,S,5', ',M,6', 'Mug,,3', ',L,7'))
  expect(products).toMatchObject([{ name: 'Tee', variants: [{ unitPrice: 500 }, { unitPrice: 600 }] }])
  expect(errors).toMatchObject([{ row: 5 }])
})

it.each([
  ['2099-01-31 23:59:59', '2099-01-31T23:59:59Z'],
  ['31.01.2099', '2099-02-01'],
  ['1/31/2099 1:30 PM', '2099-01-31T13:30Z'],
  ['1/2/2099', undefined],
])('reads the end of a sale written %s', async (cell, instant) => {
  const { variants, errors } = await readFile(sheetWith('sale price,Date sale price ends', `4,${cell}`))
  expect(variants[0]?.sale.endsAt).toBe(instant && Date.parse(instant))
  expect(errors).toHaveLength(instant ? 0 : 1)
})

it.each(['\x83\x4a\x83\x62\x83\x76', '\x8d\x67\x92\x83'])(
  'asks for the encoding of a word in Shift-JIS',
  async (name) => {
    const bytes = Uint8Array.from(`Name,Price\n${name},5\n`, (letter) => letter.charCodeAt(0))
    await expect(readFile(bytes)).rejects.toThrow('shift_jis')
  },
)
