/** What a column can be mapped to, with the label that the admin shows. */
export const FIELD_LABELS = {
  name: 'Product name',
  description: 'Description',
  shortDescription: 'Short description',
  price: 'Price',
  salePrice: 'Sale price',
  saleStarts: 'Start of the sale (gives a warning)',
  saleEnds: 'End of the sale (gives a warning)',
  compareAtPrice: 'Compare-at price',
  sku: 'SKU',
  barcode: 'Barcode',
  stock: 'Units in stock',
  unitsOnOrder: 'Units on order (added to the stock)',
  trackStock: 'Track stock',
  inStock: 'In stock (yes or no)',
  category: 'Category',
  fallbackCategory: 'Category, where the first is blank',
  categories: 'Categories (a list)',
  tags: 'Tags',
  seoTitle: 'Title for search engines',
  seoDescription: 'Description for search engines',
  manufacturer: 'Manufacturer',
  condition: 'Condition',
  status: 'Status',
  published: 'Published',
  discontinued: 'Discontinued',
  images: 'Picture addresses',
  imageAlt: 'Picture description',
  imagePosition: 'Picture position',
  variantImage: 'Variant picture',
  weight: 'Weight',
  weightUnit: 'Weight unit',
  requiresShipping: 'Needs shipping',
  taxClass: 'Tax class',
  taxable: 'Taxable',
  id: 'Product id',
  handle: 'Handle',
  rowType: 'WooCommerce row type',
  parent: 'WooCommerce parent',
  option: 'Option, named by the header',
  optionName: 'Option name',
  optionValue: 'Option value',
  ignore: 'Do not import',
} as const

export type Target = keyof typeof FIELD_LABELS
export const TARGETS = Object.keys(FIELD_LABELS) as [Target, ...Target[]]

/** The targets that take one column each. */
export type Field = Exclude<Target, 'option' | 'optionName' | 'optionValue' | 'ignore'>

export function isField(target: Target): target is Field {
  return target !== 'ignore' && !target.startsWith('option')
}

/** The merchant's own mapping, from a header, or a position such as `#3`, to its target. */
export type ColumnMapping = Record<string, Target>
