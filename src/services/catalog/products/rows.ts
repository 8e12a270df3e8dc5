import { INDEX_VERSION } from '../../../db/index-version'
import type { products, variants } from '../../../db/schema/catalog'
import { withSortableNumbers } from '../../../domain/catalog/number-order'
import { productTerms, variantTerms } from '../../../domain/catalog/search/index-terms'
import { toSearchText } from '../../../domain/catalog/search-text'
import { htmlToText } from '../../../domain/core/html'
import { sanitizeHtml } from '../../../domain/core/sanitize-html'
import { type Seo, seoOf } from '../../../domain/core/seo'
import { foldAccents, nameKey, slugify } from '../../../domain/core/slug'
import type { Product, Variant } from './schemas'

const SEARCHED_DESCRIPTION_LENGTH = 5_000

export const searchedPart = (description: string): string =>
  htmlToText(description).slice(0, SEARCHED_DESCRIPTION_LENGTH)
export const sortNameOf = (name: string): string => withSortableNumbers(foldAccents(name)).slice(0, 100).toWellFormed()

type ProductFields = Seo &
  Pick<Product, 'id' | 'name'> &
  Partial<
    Pick<
      Product,
      | 'description'
      | 'manufacturer'
      | 'condition'
      | 'status'
      | 'discontinued'
      | 'tags'
      | 'metadata'
      | 'version'
      | 'warnings'
    >
  >

export type ProductRow = Omit<typeof products.$inferSelect, 'key' | 'handle' | 'sourceId'>

type Derived<Row> = Pick<Row, Extract<keyof Row, `search${string}` | 'sortName' | 'manufacturerKey'>>

/** What lists and search need of a product. Raise `INDEX_VERSION` with any change to this or to `derivedOfVariant`. */
export function derivedOfProduct(
  product: Pick<ProductRow, 'name' | 'description' | 'manufacturer' | 'tags'>,
): Derived<ProductRow> {
  const { name, manufacturer, tags } = product
  const texts = [manufacturer, ...tags, searchedPart(product.description)]
  return {
    sortName: sortNameOf(name),
    manufacturerKey: manufacturer && nameKey(manufacturer),
    searchName: toSearchText(name),
    searchText: toSearchText(...texts),
    searchTerms: productTerms(name, texts.join(' ; ')),
    searchWords: toSearchText(name, manufacturer, ...tags),
  }
}

/** Applies the defaults and cleans the description. An edit must not save `indexVersion`, which covers variants too. */
export function toProductRow(fields: ProductFields, now: number): ProductRow {
  const { id, name, manufacturer = null, tags = [] } = fields
  const description = sanitizeHtml(fields.description ?? '')
  return {
    id,
    name,
    slug: slugify(name, 'product'),
    description,
    manufacturer,
    condition: fields.condition ?? 'New',
    status: fields.status ?? 'active',
    discontinued: fields.discontinued ?? false,
    tags: [...new Set(tags)],
    ...seoOf(fields),
    warnings: fields.warnings ?? null,
    metadata: fields.metadata ?? {},
    ...derivedOfProduct({ name, description, manufacturer, tags }),
    indexVersion: INDEX_VERSION,
    version: (fields.version ?? 0) + 1,
    createdAt: now,
    updatedAt: now,
  }
}

type VariantFields = Pick<Variant, 'id' | 'productId' | 'unitPrice'> & Partial<Variant>

/** Without the counters, which only stock movements change, and the price history. */
export type VariantRow = Omit<
  typeof variants.$inferSelect,
  'unitsInStock' | 'unitsInOrder' | 'recordedPrice' | 'recordedAsReduced' | 'pastPrices' | 'lowestPrice'
>

export function derivedOfVariant(variant: Pick<VariantRow, 'sku' | 'barcode' | 'options'>): Derived<VariantRow> {
  const { sku, barcode } = variant
  const values = Object.values(variant.options)
  return {
    searchCodes: toSearchText(sku, barcode),
    searchText: toSearchText(...values),
    searchTerms: variantTerms([sku, barcode], values),
  }
}

export function toVariantRow(fields: VariantFields, position: number): VariantRow {
  const { sku = null, barcode = null, options = {} } = fields
  return {
    id: fields.id,
    productId: fields.productId,
    position,
    sku,
    barcode,
    options,
    unitPrice: fields.unitPrice,
    compareAtPrice: fields.compareAtPrice ?? null,
    taxClass: fields.taxClass ?? 'standard',
    weightGrams: fields.weightGrams ?? 0,
    measure: fields.measure ?? null,
    imageId: fields.imageId ?? null,
    trackStock: fields.trackStock ?? true,
    requiresShipping: fields.requiresShipping ?? true,
    metadata: fields.metadata ?? {},
    ...derivedOfVariant({ sku, barcode, options }),
  }
}

/** Like spreading, except that a field which is present but undefined changes nothing. */
export function patched<Base extends object>(base: Base, patch: Partial<Base>): Base {
  return { ...base, ...Object.fromEntries(Object.entries(patch).filter(([, value]) => value !== undefined)) }
}
