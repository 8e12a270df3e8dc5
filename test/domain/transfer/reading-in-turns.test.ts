import { strToU8, zipSync } from 'fflate'
import { expect, it } from 'vitest'
import { readArchive } from '../../../src/domain/transfer/archives/read-archive'
import { FileDecoder } from '../../../src/domain/transfer/catalog-file/decode'

const ROW = '<row><c t="inlineStr"><is><t>Name</t></is></c></row>'
const WORKBOOK = {
  'xl/_rels/workbook.xml.rels': '<Relationships><Relationship Id="r1" Target="sheet.xml"/></Relationships>',
  'xl/workbook.xml': '<workbook><sheets><sheet name="Products" r:id="r1"/></sheets></workbook>',
  'xl/sheet.xml': `<sheetData>${ROW}</sheetData>`,
}

it.each([
  ['shared texts', { ...WORKBOOK, 'xl/sharedStrings.xml': `<sst>${'<si><t>Green tea</t></si>'.repeat(30_000)}</sst>` }],
  [
    'empty cells',
    { ...WORKBOOK, 'xl/sheet.xml': `<sheetData>${ROW}${'<row><c s="1"/></row>'.repeat(40_000)}</sheetData>` },
  ],
  ['empty lines', { 'products.csv': `Name\n${`${' '.repeat(99)}\n`.repeat(30_000)}` }],
])('lets other work run while it reads an archive with many %s', async (_, files) => {
  const bytes = zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])))
  let turns = 0
  let timer = setTimeout(function takeTurn() {
    turns++
    timer = setTimeout(takeTurn, 0)
  }, 0)
  const pieces = await Array.fromAsync(readArchive(bytes, {}, { decoder: new FileDecoder() }))
  clearTimeout(timer)
  expect(pieces.flat()).toEqual([{ row: 1, cells: ['Name'] }])
  expect(turns).toBeGreaterThan(4)
})
