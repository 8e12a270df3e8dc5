import { describe, expect, it } from 'vitest'
import { lines } from '../../../support/imports'
import { readFile } from './read-file'

const saying = (row, column, words) => ({ row, column, message: expect.stringContaining(words) })
const latin1 = (text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0))

describe('a header that says more than its field', () => {
  it.each(['Price (EUR)', 'Price EUR', 'Price €', 'Price [£]'])('warns that %s is not converted', async (header) => {
    const { warnings } = await readFile(lines(`Name,${header}`, 'Cup,5'))
    expect(warnings).toMatchObject([saying(1, header, 'without conversion')])
  })

  it.each(['Price (USD)', 'Price ($)', 'Stock (pcs)', 'Weight (kg)'])('has nothing to say of %s', async (header) => {
    expect(await readFile(lines(`Name,${header}`, 'Cup,5'))).toMatchObject({ warnings: [], errors: [] })
  })

  it.each(['Price (cents)', 'Price [pence]', 'Price (¢)'])('does not take %s for whole dollars', async (header) => {
    const { errors } = await readFile(lines(`Name,${header}`, 'Cup,1250'))
    expect(errors).toMatchObject([saying(2, header, 'write it in USD')])
  })

  it.each(['Price (cost)', 'Stock (min)', 'Quantity (cases)'])('says how it has read %s', async (header) => {
    const { warnings } = await readFile(lines(`Name,${header}`, 'Cup,5'))
    expect(warnings).toMatchObject([saying(1, header, 'is read as')])
  })

  it("leaves the prices of Shopify's other markets behind", async () => {
    const header = 'Handle,Title,Price / International,Variant Price,Compare At Price / Japan'
    const { variants, warnings } = await readFile(lines(header, 'cap,Cap,12.00,9.50,1800'))
    expect(variants).toMatchObject([{ unitPrice: 950, compareAtPrice: undefined }])
    expect(warnings[0].message).toContain('"Price / International", "Compare At Price / Japan"')
  })
})

describe('a sale price', () => {
  it.each([
    'Type,Name,Sale price,Regular price,Date sale price starts,Date sale price ends',
    'Typ,Name,Angebotspreis,Regulärer Preis,"Datum, an dem Angebotspreis beginnt","Datum, an dem Angebotspreis endet"',
  ])('keeps its dates under the headers %s', async (header) => {
    const rows = [
      'simple,Over,4,5,,2019-12-31',
      'simple,Early,4,5,2099-01-01,',
      'simple,Open,4,5,,',
      'simple,None,,5,,2019-12-31',
    ]
    const { variants, warnings } = await readFile(lines(header, ...rows))
    expect(variants).toMatchObject([
      { unitPrice: 500, sale: { endsAt: Date.parse('2020-01-01'), hasEnded: true } },
      { unitPrice: 500, sale: { price: 400, startsAt: Date.parse('2099-01-01'), endsAt: null } },
      { unitPrice: 400, compareAtPrice: 500, sale: null },
      { unitPrice: 500, sale: null },
    ])
    expect(warnings).toEqual([])
  })

  it('of 0 in a plain sheet does not give the product away', async () => {
    const { errors } = await readFile(lines('Name,Price,Sale price', 'Cup,5,0.00'))
    expect(errors).toMatchObject([saying(2, 'Sale price', 'free or not on sale')])
  })

  it.each(['0', '6'])('of %s against a regular 5 in WooCommerce gets a warning', async (sale) => {
    const { variants, warnings } = await readFile(lines('Type,Name,Sale price,Regular price', `simple,Cup,${sale},5`))
    expect(variants[0].unitPrice).toBe(sale * 100)
    expect(warnings).toMatchObject([saying(2, 'Sale price', 'becomes the price')])
  })
})

it('rounds, with a warning, the net prices that WooCommerce keeps to more decimals', async () => {
  const { variants, warnings } = await readFile(lines('Type,Name,Regular price', 'simple,Cup,16.5289'))
  expect(variants[0].unitPrice).toBe(1653)
  expect(warnings).toMatchObject([saying(2, 'Regular price', 'rounded')])
})

it.each([
  [['Handle,Title,Option1 Value,Variant Price', 'cap,Cap,S,1', 'pin,Pin,,1', 'cap,Hat,M,1'], 4, 'Title'],
  [['name,size,price,category', 'Tee,S,5,', 'Tee,M,5,Shirts'], 3, 'category'],
  [['name,color,price,brand', 'Mug,Red,5,Acme', 'Mug,Blue,5,Acme', 'Mug,Tan,5,Bolt'], 4, 'brand'],
])("warns where a later row of %j differs in the product's own cells", async (rows, row, column) => {
  expect((await readFile(lines(...rows))).warnings).toMatchObject([saying(row, column, 'row 2')])
})

it.each([
  ['Czech', 'D\xf8ev\xecn\xe1 l\x9e\xedce'],
  ['Polish', '\xa3y\xbfka z ma\xb3ym uchem'],
  ['Czech with few accents', 'P\xf8\xedbor'],
])('does not read %s in Windows-1250 as Western text', async (_, name) => {
  await expect(readFile(latin1(`Name,Price\n${name},5\n`))).rejects.toThrow('name its encoding')
})

it.each(['Tiramisù così', 'Rødgrød på fad', 'Où ça, à Noël', '¿Qué tal, niño?', 'Tank 2 m³'])(
  'still reads %s in Windows-1252',
  async (name) => {
    expect((await readFile(latin1(`Name;Price\n${name};5\n`))).products[0].name).toBe(name)
  },
)
