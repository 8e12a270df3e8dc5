import { sql } from 'drizzle-orm'
import { type AnySQLiteColumn, check, index, integer, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import type { Condition, ProductStatus } from '../../domain/catalog/catalog'
import type { Measure } from '../../domain/catalog/measure'
import type { CategoryTranslation, ProductTranslation } from '../../domain/catalog/translated'
import type { Translations } from '../../domain/core/translations'
import { metadataColumn } from '../metadata-column'

export const products = sqliteTable(
  'products',
  {
    /** Grows with each product: the order of "newest", and the row id of everything derived from the product. */
    key: integer().primaryKey({ autoIncrement: true }),
    id: text().notNull().unique(),
    /** What the shop that it was imported from called it. */
    handle: text(),
    /** How an import finds it again if its file has no handles. */
    sourceId: text(),
    name: text().notNull(),
    slug: text().notNull(),
    description: text().notNull(),
    manufacturer: text(),
    condition: text().$type<Condition>().notNull(),
    status: text().$type<ProductStatus>().notNull(),
    discontinued: integer({ mode: 'boolean' }).notNull(),
    tags: text({ mode: 'json' }).$type<string[]>().notNull(),
    // SQLite folds only ASCII, so the forms for sorting, matching and searching are worked out on saving.
    sortName: text().notNull(),
    manufacturerKey: text(),
    searchName: text().notNull(),
    searchText: text().notNull(),
    /** Grows with each edit of the product, its variants or its images, but not when stock moves. */
    version: integer().notNull(),
    createdAt: integer().notNull(),
    updatedAt: integer().notNull(),
    metadata: metadataColumn(),
    /** What else it is found by: the parts of its name, and other spellings. */
    searchTerms: text().notNull().default(''),
    /** The words that a misspelled search may be corrected to. */
    searchWords: text().notNull().default(''),
    /** The `INDEX_VERSION` that all of its derived data, and its variants', is known to have reached. */
    indexVersion: integer().notNull().default(0),
    seoTitle: text(),
    seoDescription: text(),
    warnings: text(),
  },
  (table) => [
    index('products_by_index_version').on(table.indexVersion),
    index('products_by_handle').on(table.handle).where(sql`handle IS NOT NULL`),
    index('products_by_source').on(table.sourceId).where(sql`source_id IS NOT NULL`),
    index('products_by_slug').on(table.slug),
    index('products_by_change').on(table.updatedAt),
  ],
)

const productId = () =>
  text()
    .notNull()
    .references(() => products.id)

export const variants = sqliteTable(
  'variants',
  {
    id: text().primaryKey(),
    productId: productId(),
    position: integer().notNull(),
    sku: text(),
    barcode: text(),
    options: text({ mode: 'json' }).$type<Record<string, string>>().notNull(),
    unitPrice: integer().notNull(),
    compareAtPrice: integer(),
    taxClass: text().notNull(),
    weightGrams: integer().notNull(),
    imageId: text(),
    trackStock: integer({ mode: 'boolean' }).notNull(),
    requiresShipping: integer({ mode: 'boolean' }).notNull().default(true),
    unitsInStock: integer().notNull().default(0),
    unitsInOrder: integer().notNull().default(0),
    searchCodes: text().notNull(),
    searchText: text().notNull(),
    metadata: metadataColumn(),
    searchTerms: text().notNull().default(''),
    measure: text({ mode: 'json' }).$type<Measure>(),
    // Only `recordPrices` writes these four.
    recordedPrice: integer(),
    recordedAsReduced: integer({ mode: 'boolean' }),
    pastPrices: text({ mode: 'json' }).$type<[price: number, until: number][]>(),
    lowestPrice: integer(),
  },
  (table) => [
    index('variants_by_product').on(table.productId, table.position),
    index('variants_by_sku').on(table.sku).where(sql`sku IS NOT NULL`),
    index('variants_by_stock').on(table.unitsInStock, table.id).where(sql`track_stock = 1`),
    index('variants_by_availability').on(sql`units_in_stock - units_in_order`, table.id).where(sql`track_stock = 1`),
    check('price_not_negative', sql`unit_price >= 0`),
    check('stock_not_negative', sql`units_in_stock >= 0 AND units_in_order >= 0`),
    check('never_oversold', sql`NOT track_stock OR units_in_order <= units_in_stock`),
  ],
)

export const productImages = sqliteTable(
  'product_images',
  {
    id: text().primaryKey(),
    productId: productId(),
    position: integer().notNull(),
    /** An absolute address, or for an upload a path within the shop such as `/images/NAME`. */
    url: text().notNull(),
    /** Where a picture was before it was copied into the shop, which is how an import knows it again. */
    sourceUrl: text(),
    alt: text().notNull(),
    width: integer(),
    height: integer(),
  },
  (table) => [
    index('images_by_product').on(table.productId, table.position),
    index('uploads_by_url').on(table.url).where(sql`width IS NOT NULL`),
    index('images_hosted_elsewhere').on(table.productId).where(sql`url LIKE 'http%'`),
  ],
)

export const categories = sqliteTable(
  'categories',
  {
    id: text().primaryKey(),
    parentId: text().references((): AnySQLiteColumn => categories.id),
    name: text().notNull(),
    slug: text().notNull(),
    /** "Computers > Laptop" */
    path: text().notNull(),
    /** "computers/laptop" */
    slugPath: text().notNull().unique(),
    /** The ids from the top of the tree down to this category. */
    lineage: text({ mode: 'json' }).$type<string[]>().notNull(),
    nameKey: text().notNull(),
    pathKey: text().notNull().unique(),
    searchText: text().notNull(),
    metadata: metadataColumn(),
    /** An upload as JSON, in the shape of a product's picture. */
    image: text(),
    seoTitle: text(),
    seoDescription: text(),
    /** Sanitized HTML. */
    description: text().notNull().default(''),
    // `CategoryTree` keeps these three, by language.
    translatedNames: text({ mode: 'json' }).$type<Translations<string>>(),
    translatedPaths: text({ mode: 'json' }).$type<Translations<string>>(),
    translatedSearchText: text({ mode: 'json' }).$type<Translations<string>>(),
    translations: text({ mode: 'json' }).$type<Translations<CategoryTranslation>>(),
  },
  (table) => [
    index('categories_by_parent').on(table.parentId, table.nameKey),
    index('categories_by_name').on(table.nameKey),
    index('categories_by_slug').on(table.slug),
  ],
)

/** One row that counts renames, moves and deletions, so that a write planned on an older tree can be refused. */
export const categoryTreeVersion = sqliteTable('category_tree_version', {
  id: integer().primaryKey(),
  version: integer().notNull(),
})

export const productCategories = sqliteTable(
  'product_categories',
  {
    productId: productId(),
    categoryId: text()
      .notNull()
      .references(() => categories.id),
    position: integer().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.productId, table.categoryId] }),
    index('products_by_category').on(table.categoryId),
  ],
)

export const productTranslations = sqliteTable(
  'product_translations',
  {
    productKey: integer()
      .notNull()
      .references(() => products.key),
    language: text().notNull(),
    /** All but the description, which cards leave out. */
    fields: text({ mode: 'json' }).$type<Omit<ProductTranslation, 'description'>>().notNull(),
    // As the product's own columns. Null where the name or the description is not translated.
    sortName: text(),
    searchName: text(),
    searchOptions: text().notNull(),
    searchTerms: text().notNull(),
    searchText: text(),
    description: text(),
  },
  (table) => [primaryKey({ columns: [table.productKey, table.language] })],
)

/** The languages that products' names have been translated into. */
export const nameOrders = sqliteTable('name_orders', {
  language: text().primaryKey(),
  /** Products up to this key are in `translated_listings`. Null once all are. */
  reachedKey: integer(),
})

/** The details of a manufacturer that products name. */
export const manufacturers = sqliteTable('manufacturers', {
  id: text().primaryKey(),
  /** As `manufacturer_key` of its products. */
  nameKey: text().notNull().unique(),
  name: text().notNull(),
  legalName: text(),
  address: text().notNull(),
  contact: text().notNull(),
  responsibleName: text(),
  responsibleAddress: text(),
  responsibleContact: text(),
})
