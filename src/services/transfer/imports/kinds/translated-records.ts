import { type SQL, sql } from 'drizzle-orm'
import type { z } from 'zod'
import { each, selectRaw } from '../../../../db/read'
import { listOf } from '../../../../db/statement'
import type { Scope } from '../../../../domain/core/access'
import { sanitizeHtml } from '../../../../domain/core/sanitize-html'
import type { Translations } from '../../../../domain/core/translations'
import { updateCategory } from '../../../catalog/categories/edit-categories'
import { categoryInput } from '../../../catalog/categories/schemas'
import { storedProduct } from '../../../catalog/products/get-product'
import { productEvent } from '../../../catalog/products/product-events'
import { startEdit } from '../../../catalog/products/product-writes'
import { reindexProducts } from '../../../catalog/products/reindex'
import { productTranslationsInput, type StoredProduct } from '../../../catalog/products/schemas'
import { translateProduct } from '../../../catalog/products/translate-product'
import { commit } from '../../../core/commit'
import type { Shop } from '../../../core/shop'
import { auditedTranslations, cleanTypedHtml } from '../../../core/translation-fields'
import { updatePage } from '../../../storefront/pages/edit-pages'
import { pageInput } from '../../../storefront/pages/schemas'

// A record's texts may be long in each language, and an answer of the database is limited.
const AT_ONCE = 10

export type Texts = Translations<Record<string, string>>
export type Patch = { id: string; texts: Translations<object> }
export type Original = {
  id: string
  handle: string
  name: string
  translations?: Translations<Record<string, unknown>>
}

/** One of Shopify's types of translatable things, as this shop has it. */
export type RecordType = {
  noun: string
  scope: Scope
  /** Our names for Shopify's `title` and `body_html`. */
  fields: { title: string; body_html: string }
  input: z.ZodType
  clean(html: string): string
  find(shop: Shop, handles: string[]): Promise<Original[]>
  save(shop: Shop, patches: Patch[]): Promise<void>
}

export function chunksOf<Item>(items: Item[]): Item[][] {
  return Array.from({ length: Math.ceil(items.length / AT_ONCE) }, (_, at) =>
    items.slice(at * AT_ONCE, (at + 1) * AT_ONCE),
  )
}

export async function productsOf(shop: Shop, ids: string[]): Promise<StoredProduct[]> {
  return (await shop.db.read(each(ids.map(storedProduct)))).flatMap((product) => product ?? [])
}

async function findProducts(shop: Shop, handles: string[]): Promise<Original[]> {
  const first = (column: SQL): SQL => sql`(SELECT id FROM products WHERE ${column} = j.value ORDER BY key LIMIT 1)`
  const matches = await shop.db.read(
    selectRaw<{ handle: string; id: string | null }>(sql`SELECT j.value AS handle,
      coalesce(${first(sql`handle`)}, ${first(sql`slug`)}) AS id FROM json_each(${JSON.stringify(handles)}) j`),
  )
  const originals: Original[] = []
  for (const chunk of chunksOf(matches.filter(({ id }) => id))) {
    const products = await productsOf(
      shop,
      chunk.flatMap(({ id }) => id ?? []),
    )
    for (const { handle, id } of chunk) {
      const product = products.find((one) => one.id === id)
      if (product) originals.push({ id: product.id, handle, name: product.name, translations: product.translations })
    }
  }
  return originals
}

async function saveProducts(shop: Shop, patches: Patch[]): Promise<void> {
  for (const chunk of chunksOf(patches)) {
    const products = await productsOf(
      shop,
      chunk.map(({ id }) => id),
    )
    const edits = products
      .map((product) => ({ product, ...translateProduct(product, chunk.find(({ id }) => id === product.id)?.texts) }))
      .filter(({ statements }) => statements.length > 0)
    if (edits.length === 0) continue
    await commit(shop, {
      statements: [
        ...edits.flatMap(({ product, statements }) => [...startEdit(shop, product), ...statements]),
        ...reindexProducts(edits.map(({ product }) => product.id)),
        ...edits.map(({ product }) => productEvent('updated', product.id)),
      ],
      audit: edits.map(({ product, translations }) => ({
        action: 'product.updated',
        subjectId: product.id,
        before: auditedTranslations(product.translations),
        after: auditedTranslations(translations, product.translations),
      })),
      result: null,
    })
  }
}

/** `source` selects from a table that has slugs. */
function bySlug(source: SQL): RecordType['find'] {
  return async (shop, handles) => {
    const originals: Original[] = []
    for (const chunk of chunksOf(handles)) {
      const rows = await shop.db.read(
        selectRaw<Omit<Original, 'translations'> & { translations: string | null }>(
          sql`${source} WHERE slug IN ${listOf(chunk)}`,
        ),
      )
      originals.push(...rows.map((row) => ({ ...row, translations: JSON.parse(row.translations ?? '{}') })))
    }
    return originals
  }
}

function inTurn(
  update: (shop: Shop, id: string, patch: { translations: Patch['texts'] }) => Promise<unknown>,
): RecordType['save'] {
  return async (shop, patches) => {
    for (const { id, texts } of patches) await update(shop, id, { translations: texts })
  }
}

const NAME_AND_DESCRIPTION = { title: 'name', body_html: 'description' }

export const RECORD_TYPES = new Map<string, RecordType>([
  [
    'PRODUCT',
    {
      noun: 'product',
      scope: 'catalog:write',
      fields: NAME_AND_DESCRIPTION,
      input: productTranslationsInput,
      clean: sanitizeHtml,
      find: findProducts,
      save: saveProducts,
    },
  ],
  [
    'COLLECTION',
    {
      noun: 'category',
      scope: 'catalog:write',
      fields: NAME_AND_DESCRIPTION,
      input: categoryInput.shape.translations,
      clean: cleanTypedHtml,
      find: bySlug(sql`SELECT id, slug AS handle, path AS name, translations FROM categories`),
      save: inTurn(updateCategory),
    },
  ],
  [
    'PAGE',
    {
      noun: 'page',
      scope: 'settings:write',
      fields: { title: 'title', body_html: 'body' },
      input: pageInput.shape.translations,
      clean: cleanTypedHtml,
      find: bySlug(sql`SELECT id, slug AS handle, title AS name, translations FROM pages`),
      save: inTurn(updatePage),
    },
  ],
])
