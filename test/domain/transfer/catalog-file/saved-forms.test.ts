import * as fc from 'fast-check'
import Papa from 'papaparse'
import { describe, expect, it } from 'vitest'
import { lines } from '../../../support/imports'
import { readFile } from './read-file'

const CLEAN = lines('Name,Price,Stock', 'Crème pot,12.50,3', '"Mug, large",1299.00,1200')
const latin1 = (text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0))
const utf16 = (text, order) =>
  Uint8Array.from([...text].flatMap((letter) => order([letter.charCodeAt(0) & 255, letter.charCodeAt(0) >> 8])))
const summary = ({ products }) => products.map(({ name, variants: [one] }) => [name, one.unitPrice, one.unitsInStock])

describe('a file as people save it', () => {
  it.each([
    ['nothing odd', CLEAN],
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['a blank line and a tab before the mark', `\n\t\ufeff${CLEAN}`],
    ['UTF-16LE', utf16(`\ufeff${CLEAN}`, (pair) => pair)],
    ['UTF-16BE without a mark', utf16(CLEAN, (pair) => pair.reverse())],
    ['Windows-1252', latin1(CLEAN)],
    ['Windows line ends', CLEAN.replaceAll('\n', '\r\n')],
    ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
    ['no last line end', CLEAN.trim()],
    ['semicolons', lines('Name;Price;Stock', 'Crème pot;12,5;3', 'Mug, large;1.299,00;1.200')],
    ['tabs', lines('Name\tPrice\tStock', 'Crème pot\t12.5\t3', 'Mug, large\t1,299\t1,200')],
    ['currency signs', lines('Name;Price;Stock', 'Crème pot;$12.50;3', 'Mug, large;1\u202f299,00 USD;1 200')],
    ['untidy headers', CLEAN.replace('Name,Price,Stock', ' PRODUCT_NAME , price (USD),unitsInStock')],
    ['a title and notes', `sep=,\nInventory,,\nMade on 1 May; by hand\n\n${CLEAN}`],
    [
      'empty and uneven rows',
      lines('Name,Price,Stock,Notes', ',,,', 'Crème pot,12.50,3', '', '"Mug, large",1299,1200,,,'),
    ],
    ['spaces after the commas', lines('Name, Price, Stock', 'Crème pot, 12.50, 3', '"Mug, large", "1,299.00", 1200')],
    ['a rule above and below', `-----\n${CLEAN}-----\n`],
    ['a repeated header and a total', `${CLEAN}Name,Price,Stock\nTotal,1311.50,1203\n`],
  ])('reads the same with %s', async (_, file) => {
    const result = await readFile(file)
    expect(result.errors).toEqual([])
    expect(summary(result)).toEqual([
      ['Crème pot', 1250, 3],
      ['Mug, large', 129900, 1200],
    ])
  })

  it('reads Windows-1252 whose first accent comes late', async () => {
    const { products } = await readFile(latin1(`Name,Price\n${`${'Cup '.repeat(50)},1\n`.repeat(2000)}Café,2\n`))
    expect(products.at(-1).name).toBe('Café')
  })

  it('gives the same cells wherever the pieces are cut', async () => {
    const cell = fc.string({ unit: fc.constantFrom('a', 'é', '茶', '😀', '"', ',', '\r\n'), maxLength: 30 })
    const property = fc.asyncProperty(cell, fc.nat(60), async (text, shift) => {
      const filler = ['Filler', 'x'.repeat(131_040 - shift)]
      const rows = [['Name', 'Description'], filler, filler, ['Cup', `a${text}z`], ['Last', 'z']]
      const { products, errors } = await readFile(Papa.unparse(rows))
      expect(errors).toEqual([])
      expect(products.map(({ row }) => row)).toEqual([2, 3, 4, 5])
      expect(products[2].description.replace(/<[^>]*>/g, '')).toBe(`a${text}z`.replaceAll('\r\n', ''))
    })
    await fc.assert(property, { seed: 6, numRuns: 40 })
  })
})

describe('a file that cannot be read', () => {
  it.each([
    ['PK\x03\x04\x14\0', 'a workbook'],
    ['%PDF-1.7', 'a PDF'],
    ['<?xml version="1.0"?><Workbook/>', 'XML'],
    ['[{"name":"Cup"}]', 'JSON'],
  ])('tells %j to be saved as CSV', async (file, what) => {
    await expect(readFile(file)).rejects.toThrow(new RegExp(`${what}.*save it as "CSV UTF-8"`))
  })

  it('asks for the encoding of another code page, and then reads it', async () => {
    const file = latin1('Name,Price\n\xd7\xe0\xf8\xea\xe0,5\n')
    await expect(readFile(file)).rejects.toThrow('name its encoding')
    expect((await readFile(file, { encoding: 'windows-1251' })).products[0].name).toBe('Чашка')
  })

  it('names the row whose bytes are in another encoding than the rest', async () => {
    const { errors } = await readFile(new Blob([CLEAN, latin1('Café,1,1\n')]))
    expect(errors).toMatchObject([{ row: 4, column: 'Name' }])
  })

  it.each([
    ['"Cup,1\nMug,2', 'never closes'],
    ['"12" ruler,1\n"Mug",2', 'goes on after'],
  ])('names the row where the quotes of %j go wrong', async (rows, cause) => {
    await expect(readFile(`Name,Price\nPot,1\n${rows}`)).rejects.toMatchObject({
      row: 3,
      message: expect.stringContaining(cause),
    })
  })

  it('refuses a row that an unquoted decimal comma has split', async () => {
    const { errors } = await readFile(lines('Name,Price', 'Cup,12,50'))
    expect(errors).toMatchObject([{ row: 2, message: expect.stringContaining('3 cells') }])
  })

  it('lists the columns it cannot place, and takes a mapping for them', async () => {
    const file = lines('Our list', 'Tuote;Hinta', 'Kuppi;4,50')
    expect((await readFile(file)).errors[0]).toMatchObject({
      row: 2,
      message: expect.stringContaining('"Tuote", "Hinta"'),
    })
    const mapped = await readFile(file, { columns: { tuote: 'name', Hinta: 'price' } })
    expect(summary(mapped)).toEqual([['Kuppi', 450, undefined]])
  })

  it('does not choose between two columns of one name', async () => {
    const { errors } = await readFile(lines('Name,Price,Price', 'Cup,1,2'))
    expect(errors[0].message).toContain('Columns 2 and 3')
  })
})
