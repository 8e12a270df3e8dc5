/** What a column can be mapped to, with the label that the admin shows. */
export const FIELD_LABELS = {
  name: 'Product name',
  description: 'Description',
  shortDescription: 'Short description',
  price: 'Price',
  salePrice: 'Sale price',
  onSale: 'Whether the sale price applies',
  saleStarts: 'Start of the sale',
  saleEnds: 'End of the sale',
  compareAtPrice: 'Compare-at price',
  surcharge: 'Surcharge (added to the price)',
  discount: 'Discount (taken off the price)',
  discountMode: 'Kind of discount (percent or amount)',
  currency: 'Currency',
  sku: 'SKU',
  barcode: 'Barcode',
  stock: 'Units in stock',
  unitsOnOrder: 'Units on order (added to the stock)',
  trackStock: 'Track stock',
  inStock: 'In stock (yes or no)',
  backorders: 'Sold when out of stock (gives a warning)',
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
  visibility: 'Shown in lists and search',
  archived: 'Archived',
  discontinued: 'Discontinued',
  warnings: 'Safety warnings',
  images: 'Picture addresses',
  picture: 'One more picture',
  imageAlt: 'Picture description',
  imagePosition: 'Picture position',
  variantImage: 'Variant picture',
  weight: 'Weight',
  weightUnit: 'Weight unit',
  measureAmount: 'Unit price: amount in the pack',
  measureUnit: 'Unit price: unit of that amount',
  referenceAmount: 'Unit price: amount that it is for',
  referenceUnit: 'Unit price: unit that it is for',
  requiresShipping: 'Needs shipping',
  goodsType: 'Physical, digital or a service',
  taxClass: 'Tax class',
  taxable: 'Taxable',
  id: 'Product id',
  handle: 'Handle',
  rowType: 'WooCommerce row type',
  parent: 'WooCommerce parent',
  rowKind: 'Kind of row (Wix, BigCommerce)',
  sectionTitle: 'Heading in the description',
  section: 'More of the description',
  metafield: 'Metadata, named by the header',
  variantMetafield: 'Variant metadata, named by the header',
  metadata: 'Metadata as JSON',
  variantMetadata: 'Variant metadata as JSON',
  variantName: 'Variant name (Square)',
  optionList: 'Options in one cell (BigCommerce)',
  option: 'Option, named by the header',
  optionName: 'Option name',
  optionValue: 'Option value',
  ignore: 'Do not import',
} as const

export type Target = keyof typeof FIELD_LABELS
export const TARGETS = Object.keys(FIELD_LABELS) as [Target, ...Target[]]

const REPEATABLE = ['picture', 'sectionTitle', 'section', 'metafield', 'variantMetafield'] as const
export type Repeatable = (typeof REPEATABLE)[number]

/** The targets that take one column each. */
export type Field = Exclude<Target, Repeatable | 'option' | 'optionName' | 'optionValue' | 'ignore'>

export function isRepeatable(target: Target | null): target is Repeatable {
  return REPEATABLE.includes(target as Repeatable)
}

export function isField(target: Target): target is Field {
  return !isRepeatable(target) && !['ignore', 'option', 'optionName', 'optionValue'].includes(target)
}

/** The merchant's own mapping, from a header, or a position such as `#3`, to its target. */
export type ColumnMapping = Record<string, Target>
