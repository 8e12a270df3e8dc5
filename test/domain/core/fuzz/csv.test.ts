import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { streamCsv } from '../../../../src/domain/core/csv'
import { ShopError } from '../../../../src/domain/core/errors'
import { UnreadableFile } from '../../../../src/domain/transfer/catalog-file/types'
import { readFile } from '../../transfer/catalog-file/read-file'
import { fuzz, textOf } from './fuzz'

const HEADERS = [
  '',
  'name,price,stock,weight (kg),size,tags,image\n',
  'Handle,Title,Option1 Name,Option1 Value,Variant Price,Variant Inventory Qty,Variant Units On Order\n',
  'ID;Type;Name;Regular price;Parent;Stock\n',
]
const SIGNS = [',', ',', ',', ';', '\t', '\n', '\n', '\r', '"', '""', "'", '=', ' ', '\\', '-', '.', '@', '+']
const WORDS = ['Lamp', 'é', '抹茶', '1', '2', '007', '1E+3', '$', 'variable', 'variation', 'id:1', 'https://a.example/']

it('reads any file into sound products, or says what is wrong with it', () => {
  const file = fc.tuple(fc.constantFrom(...HEADERS), textOf([...SIGNS, ...WORDS], 40), fc.uint8Array({ maxLength: 1 }))
  return fuzz(file, async (parts) => {
    const read = await readFile(new Blob(parts)).catch((error) => {
      if (!(error instanceof ShopError || error instanceof UnreadableFile)) throw error
      return { variants: [], errors: [], warnings: [] }
    })
    for (const { row, message } of [...read.errors, ...read.warnings]) {
      expect(row).toBeGreaterThan(0)
      expect(message).not.toMatch(/undefined|NaN/)
    }
    const numbers = read.variants.flatMap((one) => [one.unitPrice, one.unitsInStock, one.weightGrams])
    expect(numbers.filter((number) => !Number.isSafeInteger(number ?? 0) || number < 0)).toEqual([])
  })
})

it('reads back whatever text it has written', () => {
  const line = textOf([...SIGNS, ...WORDS], 8)
    .map((text) => text.replace(/[\p{Cc}\ufeff\ufffe\uffff]/gu, '').trim())
    .filter(Boolean)
  return fuzz(
    fc.array(fc.tuple(line, line), { minLength: 1, maxLength: 4 }),
    async (rows) => {
      const written = rows.map(([name, sku], at) => [`h${at}`, name, sku, 1])
      const file = streamCsv(['Handle', 'Title', 'Variant SKU', 'Variant Price'], [written].values())
      const { products } = await readFile(await new Response(file).bytes())
      expect(products.map(({ name, variants }) => [name, variants[0].sku])).toEqual(rows)
    },
    200,
  )
})
