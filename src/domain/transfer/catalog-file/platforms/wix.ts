// Both of Wix's catalogs: the older one has `handleId` and surcharges, the newer one `handle` and rows for pictures.
import { type RowReader, toAvailability, toBoolean } from '../row-reader'
import type { Options } from '../table'
import type { Platform } from './platform'
import {
  alone,
  expandOptions,
  joinList,
  splitAt,
  WEIGHT_LOSS,
  WEIGHT_WITH_UNIT,
  withdrawn,
  withoutProduct,
} from './shared'

const MEDIA = 'https://static.wixstatic.com/media/'

/** A swatch is written `#800080:Purple`. */
const withoutSwatch = (choice: string): string => choice.replace(/^(?:#[\da-f]{3,8}|rgba?\([\d\s.,]*\)):/i, '')

function withAddresses(row: RowReader): RowReader {
  const cell = row.cell('images')
  const addresses = splitAt(';', cell).map((name) => (name.includes('/') ? name : MEDIA + name))
  return row.with({ images: cell && addresses.join(' ') })
}

function toVariant(row: RowReader, product: RowReader): RowReader {
  const options: Options = row.row.options.map(([name, value]) => [name, withoutSwatch(value)])
  const shared = product.cell('stock') ?? ''
  const variant = row
    .with({ stock: row.cell('stock') || (toAvailability(shared) === undefined ? undefined : shared) }, options)
    .inheriting(product, 'price', 'compareAtPrice', 'discount', 'discountMode', 'weight')
    .inheriting(product, 'measureAmount', 'measureUnit', 'referenceAmount', 'referenceUnit')
  return toBoolean(row.cell('published') ?? '') === false ? withdrawn(variant) : variant
}

export const wix: Platform = {
  matches: ({ keys }) => keys.includes('fieldtype') && (keys.includes('handleid') || keys.includes('handle')),
  names: [
    {
      id: 'handleId|handle',
      rowKind: 'fieldType',
      name: 'name',
      description: 'description|plainDescription',
      sectionTitle: 'additionalInfoTitle#',
      section: 'additionalInfoDescription#',
      images: 'productImageUrl|media',
      imageAlt: 'mediaAltText',
      categories: 'collection',
      manufacturer: 'brand',
      published: 'visible',
      sku: 'sku',
      barcode: 'barcode',
      price: 'price',
      compareAtPrice: 'strikethroughPrice',
      surcharge: 'surcharge',
      discountMode: 'discountMode',
      discount: 'discountValue',
      stock: 'inventory',
      backorders: 'preOrderEnabled',
      measureAmount: 'totalUnits',
      measureUnit: 'totalUnitsMeasurement',
      referenceAmount: 'baseUnit',
      referenceUnit: 'baseUnitMeasurement',
      optionName: 'productOptionName#',
      optionValue: 'productOptionDescription#|productOptionChoices#',
    },
    WEIGHT_WITH_UNIT,
  ],
  habits: { idPrefix: 'wix', decimalMark: /\./, tracksWhatIsCounted: true },
  losses: [
    WEIGHT_LOSS,
    [/^(?:modifierName|customTextField)/i, 'Modifiers and text that a buyer fills in are not carried over.'],
  ],
  group: (row) => (row.cells.id ? { key: `id:${row.cells.id}` } : alone(row)),
  arrange(rows) {
    const ofKind = (kind: RegExp): RowReader[] => rows.filter((row) => kind.test(row.cell('rowKind') ?? ''))
    const [[own, second], variantRows] = [ofKind(/^product\b/i), ofKind(/^variant\b/i)]
    const [unknown] = ofKind(/^(?!(?:product|variant|media)\b)/i)
    if (unknown) return unknown.error('rowKind', 'It must be Product, Variant or Media.')
    if (!own) return withoutProduct(rows[0])
    if (second) return second.error('id', `The product in row ${own.row.row} has the same one.`)
    const variants =
      variantRows.length > 0
        ? variantRows.map((row) => toVariant(row, own))
        : expandOptions(own, (cell) => splitAt(';', cell).map(withoutSwatch))
    const collections = own.cell('categories')
    const product = own.with({
      categories: collections && joinList(splitAt(';', collections)),
      // Such a handle only counts the products of one file.
      id: /^product_\d+$/i.test(own.cell('id') ?? '') ? '' : undefined,
    })
    return variants && { product, variants, pictures: rows.map(withAddresses) }
  },
}
