import { sql } from 'drizzle-orm'
import { selectRaw } from '../../../db/read'
import { isReachable } from '../../../domain/catalog/catalog'
import type { Metadata } from '../../../domain/core/metadata'
import { slugify } from '../../../domain/core/slug'
import { toOffsetTime } from '../../../domain/core/zoned-time'
import { UNTAXED } from '../../../domain/transfer/catalog-file/read-variant'
import { withWholeAddresses } from '../../../domain/transfer/imports/description-pictures'
import type { Draft, DraftImage, DraftVariant } from '../../../domain/transfer/imports/draft'
import type { Page, Paging } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { draftsOf } from '../imports/load-drafts'
import { shopUrlOf } from '../imports/step'
import { type Columns, exportList, money } from './csv-export'

const SHOPIFY_OPTIONS = 3

/** As in Shopify's files, the product's own fields are on its first row only, and pictures may outnumber variants. */
type Row = { of: Draft; first?: Draft; variant?: DraftVariant; image?: DraftImage; position: number }

/** Oldest first. Shopify's format needs a handle that no other product has, so one is made up where it must be. */
async function productPage(shop: Shop, { limit, cursor }: Paging): Promise<Page<Draft>> {
  const rows = await shop.db.read(
    selectRaw<{ key: number; id: string; handle: string; isTaken: number }>(sql`
      SELECT key, id, coalesce(handle, slug) AS handle, iif(handle IS NULL,
          EXISTS (SELECT 1 FROM products WHERE handle = p.slug) OR EXISTS (SELECT 1 FROM products WHERE slug = p.slug AND key < p.key),
          EXISTS (SELECT 1 FROM products WHERE handle = p.handle AND key < p.key)) AS isTaken
      FROM products p WHERE key > ${Number(cursor ?? 0)} ORDER BY key LIMIT ${limit}`),
  )
  const drafts = await shop.db.read(draftsOf(rows.map(({ id }) => id)))
  const loaded = rows.filter(({ id }) => drafts.has(id))
  const data = loaded.flatMap(({ id, handle, isTaken }) => {
    const draft = drafts.get(id)
    return draft ? { ...draft, handle: isTaken ? `${handle}-${slugify(id)}` : handle } : []
  })
  return { data, next: loaded.at(-1)?.key.toString() ?? null }
}

function rowsOf(product: Draft): Row[] {
  const { variants, images } = product
  return Array.from({ length: Math.max(variants.length, images.length) }, (_, at) => ({
    of: product,
    first: at === 0 ? product : undefined,
    variant: variants[at],
    image: images[at],
    position: at + 1,
  }))
}

/** Shopify's quantity is what can still be sold, so these go in a column of their own, which an import adds back. */
function unitsOnOrder({ trackStock, unitsInOrder }: DraftVariant): number {
  return trackStock ? unitsInOrder : 0
}

function joinList(items: string[] = []): string {
  return items.map((item) => item.replaceAll(',', '\\,').replace(/\\$/, '\\ ')).join(', ')
}

function optionColumns(from: number, to: number): Columns<Row> {
  const columns: Columns<Row> = {}
  for (let number = from; number <= to; number++) {
    const option = ({ variant }: Row): string[] =>
      (variant && (Object.entries(variant.options)[number - 1] ?? (number === 1 ? ['Title', 'Default Title'] : []))) ??
      []
    columns[`Option${number} Name`] = (row) => option(row)[0]
    columns[`Option${number} Value`] = (row) => option(row)[1]
  }
  return columns
}

function columnsFor(shop: Shop, currency: string, mostOptions: number): Columns<Row> {
  const addressOf = (image?: DraftImage): string | undefined =>
    image?.url.startsWith('/') ? shopUrlOf(shop) + image.url : image?.url
  return {
    Handle: ({ of }) => of.handle,
    Title: ({ first }) => first?.name,
    'Body (HTML)': ({ first }) => first && withWholeAddresses(first.description, shopUrlOf(shop)),
    Vendor: ({ first }) => first?.manufacturer,
    Type: ({ first }) => first?.categories[0],
    Tags: ({ first }) => joinList(first?.tags),
    Published: ({ first }) => first && isReachable(first.status),
    ...optionColumns(1, SHOPIFY_OPTIONS),
    'Variant SKU': ({ variant }) => variant?.sku,
    'Variant Grams': ({ variant }) => variant?.weightGrams,
    'Variant Inventory Tracker': ({ variant }) => (variant?.trackStock ? 'shopify' : null),
    'Variant Inventory Qty': ({ variant }) => variant && variant.unitsInStock - unitsOnOrder(variant),
    'Variant Inventory Policy': ({ variant }) => variant && 'deny',
    'Variant Fulfillment Service': ({ variant }) => variant && 'manual',
    'Variant Price': ({ variant }) => money(variant?.unitPrice, currency),
    'Variant Compare At Price': ({ variant }) => money(variant?.compareAtPrice, currency),
    'Variant Requires Shipping': ({ variant }) => variant?.requiresShipping,
    'Variant Taxable': ({ variant }) => variant && variant.taxClass !== UNTAXED,
    'Variant Barcode': ({ variant }) => variant?.barcode,
    'Image Src': ({ image }) => addressOf(image),
    'Image Position': ({ image, position }) => image && position,
    'Image Alt Text': ({ image }) => image?.alt,
    'SEO Title': ({ first }) => first?.seoTitle,
    'SEO Description': ({ first }) => first?.seoDescription,
    'Variant Image': ({ of, variant }) => addressOf(of.images.find(({ id }) => id === variant?.imageId)),
    Status: ({ first }) => first?.status,
    // Shopify has no columns for the rest.
    'Product ID': ({ first }) => first?.id,
    'More Categories': ({ first }) => joinList(first?.categories.slice(1)),
    Condition: ({ first }) => first?.condition,
    Discontinued: ({ first }) => first?.discontinued,
    'Variant Tax Class': ({ variant }) => variant?.taxClass,
    ...optionColumns(SHOPIFY_OPTIONS + 1, mostOptions),
    'Variant Units On Order': ({ variant }) => (variant && unitsOnOrder(variant)) || null,
  }
}

/** What any product uses. A column for the rest would be empty throughout. */
type Uses = Record<'mostOptions' | 'measures' | 'variantMetadata' | 'metadata' | 'warnings' | 'sales', number | null>

const USES = sql`SELECT * FROM
  (SELECT max((SELECT count(*) FROM json_each(options))) AS mostOptions, count(measure) AS measures,
    max(metadata <> '{}') AS variantMetadata FROM variants),
  (SELECT max(metadata <> '{}') AS metadata, count(warnings) AS warnings FROM products),
  (SELECT EXISTS (SELECT 1 FROM sale_variants) AS sales)`

function furtherColumns(uses: Partial<Uses>, currency: string, timeZone: string): Columns<Row> {
  const time = (instant?: number | null): string | null => (instant ? toOffsetTime(instant, timeZone) : null)
  const json = (metadata: Metadata = {}): string | null =>
    Object.keys(metadata).length > 0 ? JSON.stringify(metadata) : null
  const when = (isUsed: number | null | undefined, columns: Columns<Row>): Columns<Row> => (isUsed ? columns : {})
  return {
    ...when(uses.measures, {
      'Unit Price Total Measure': ({ variant }) => variant?.measure?.amount,
      'Unit Price Total Measure Unit': ({ variant }) => variant?.measure?.unit,
      'Unit Price Base Measure': ({ variant }) => variant?.measure?.referenceAmount,
      'Unit Price Base Measure Unit': ({ variant }) => variant?.measure?.referenceUnit,
    }),
    ...when(uses.sales, {
      'Variant Sale Price': ({ variant }) => money(variant?.sale?.price, currency),
      'Variant Sale Starts': ({ variant }) => time(variant?.sale?.startsAt),
      'Variant Sale Ends': ({ variant }) => time(variant?.sale?.endsAt),
    }),
    ...when(uses.warnings, { 'Safety Warnings': ({ first }) => first?.warnings }),
    ...when(uses.metadata, { 'Product Metadata (JSON)': ({ first }) => json(first?.metadata) }),
    ...when(uses.variantMetadata, { 'Variant Metadata (JSON)': ({ variant }) => json(variant?.metadata) }),
  }
}

export async function exportProducts(shop: Shop): Promise<ReadableStream<Uint8Array>> {
  const [uses = {}]: Partial<Uses>[] = await shop.db.read(selectRaw<Uses>(USES))
  const { currency, timeZone } = await shop.settings()
  const columns = { ...columnsFor(shop, currency, uses.mostOptions ?? 0), ...furtherColumns(uses, currency, timeZone) }
  return exportList((paging) => productPage(shop, paging), rowsOf, columns)
}
