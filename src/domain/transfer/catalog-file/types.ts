import type { Condition, ProductStatus } from '../../catalog/catalog'
import type { Measure } from '../../catalog/measure'
import type { Metadata } from '../../core/metadata'
import type { Seo } from '../../core/seo'

export const FORMAT_LABELS = {
  shopify: 'Shopify',
  woocommerce: 'WooCommerce',
  simple: 'Plain sheet',
  etsy: 'Etsy',
  square: 'Square',
  wix: 'Wix',
  squarespace: 'Squarespace',
  bigcommerce: 'BigCommerce',
  magento: 'Magento',
  prestashop: 'PrestaShop',
} as const
export type Format = keyof typeof FORMAT_LABELS
export const FORMATS = Object.keys(FORMAT_LABELS) as [Format, ...Format[]]

/** `row` counts as a spreadsheet does: a cell that spans several lines is still one row. */
export type Problem = {
  row: number
  column?: string
  message: string
  /** An error that the mapping of columns answers, and that leaving rows out does not. */
  isQuestion?: true
}
export type Problems = { warnings: Problem[]; errors: Problem[] }

export type FileRecord = { row: number; cells: string[] }

/** A price for a period, while the variant keeps its regular one. */
export type DatedSale = { price: number; startsAt: number | null; endsAt: number | null }

/** A member is missing where the file has no column for it, so that an update leaves the field alone. */
export type FileVariant = {
  row: number
  sku?: string
  barcode?: string
  options?: Record<string, string>
  /** The options are named by their headers, so the variant may have others, which have no column. */
  lacksOptionNames?: true
  unitPrice?: number
  /** Tells a blank price from an absent column. Neither changes a stored price. */
  hasBlankPrice?: true
  compareAtPrice?: number | null
  /** The price is a reduced one, and the regular one is not in the file. */
  reducesStoredPrice?: true
  sale?: (DatedSale & { hasEnded?: true }) | null
  unitsInStock?: number
  /** The file says that it can be bought, but not how many there are. */
  isInStock?: true
  trackStock?: boolean
  requiresShipping?: boolean
  taxClass?: string
  weightGrams?: number | null
  measure?: Measure | null
  imageUrl?: string | null
  /** Null removes a key. */
  metadata?: Metadata
}

export type FileImage = { url: string; alt?: string }

export type FileProduct = Seo & {
  row: number
  id?: string
  handle?: string
  /** What finds a product again that has no handle, such as `woo:140`. Names may repeat. */
  sourceId?: string
  /** What variations name as their parent, when the file has no such row. */
  missingParent?: string
  name?: string
  /** Not yet sanitized: that is slow, and the catalog does it on saving. */
  description?: string
  manufacturer?: string
  condition?: Condition
  status?: ProductStatus
  discontinued?: boolean
  tags?: string[]
  categories?: string[]
  images?: FileImage[]
  warnings?: string
  /** Null removes a key. */
  metadata?: Metadata
  variants: FileVariant[]
}

/** A fault that leaves the rest of the file unreadable, so that skipping a row cannot cure it. */
export class UnreadableFile extends Error {
  constructor(
    readonly row: number,
    message: string,
  ) {
    super(message)
  }
}

export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60).toWellFormed()}…` : text}"`
}
