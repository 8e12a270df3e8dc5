import { eq } from 'drizzle-orm'
import { all } from '../../../db/read'
import { productCategories, products } from '../../../db/schema/catalog'
import { type Buildable, orm } from '../../../db/statement'
import { found } from '../../../domain/core/errors'
import { mergeMetadata } from '../../../domain/core/metadata'
import type { AuditEntry } from '../../core/audit/record-audit'
import { commit, retryWhenStale } from '../../core/commit'
import { checkMetadata } from '../../core/metadata'
import type { Shop } from '../../core/shop'
import { auditedTranslations } from '../../core/translation-fields'
import { resolveCategories } from '../categories/category-tree'
import { presentProduct, storedProduct } from './get-product'
import { productEvent } from './product-events'
import { recordProductMoves } from './product-moves'
import { linkCategories, requireVersion, savedProduct, saveVariant, startEdit } from './product-writes'
import { reindexProducts } from './reindex'
import { patched, toProductRow } from './rows'
import { atRegularPrices, forgetSalePrices, regularPrices } from './sale-prices'
import type { PricingEdits, Product, ProductPatch, StoredProduct } from './schemas'
import { translateProduct } from './translate-product'

/** The variants that the edits change, each with its statement and its audit entry. */
function reprice(
  { variants: stored }: StoredProduct,
  edits: PricingEdits,
): { variantId: string; write: Buildable; audit: AuditEntry }[] {
  return stored.flatMap((before) => {
    const after = edits[before.id]
    const edited = { ...before, ...after }
    if (JSON.stringify(edited) === JSON.stringify(before)) return []
    const audit = { action: 'variant.updated', subjectId: before.id, before, after } as const
    return [{ variantId: before.id, write: saveVariant(edited), audit }]
  })
}

export async function updateProduct(
  shop: Shop,
  id: string,
  patch: ProductPatch,
  pricing: PricingEdits = {},
): Promise<Product> {
  const { version, categories: references, translations, ...given } = patch
  await checkMetadata(shop, 'product', patch.metadata)
  return retryWhenStale(async () => {
    const { stored, regular } = await shop.db.read(all({ stored: storedProduct(id), regular: regularPrices(id) }))
    const before = atRegularPrices(found(stored, 'The product'), regular)
    requireVersion(before, version)
    const fields = { ...given, metadata: mergeMetadata(before.metadata, patch.metadata) }
    const { currency } = await shop.settings()
    const categories = references && (await resolveCategories(shop, references))
    const { createdAt: _, ...row } = toProductRow(patched(before, fields), shop.now())
    const relink = categories && [
      ...categories.statements,
      orm.delete(productCategories).where(eq(productCategories.productId, id)),
      ...linkCategories(id, categories.ids),
    ]
    const translated = translateProduct(before, translations)
    const repriced = reprice(before, pricing)
    const saved = await commit(shop, {
      statements: [
        ...startEdit(shop, before),
        orm
          .update(products)
          .set({ ...row, id: undefined, indexVersion: undefined })
          .where(eq(products.id, id)),
        ...(relink ?? []),
        ...translated.statements,
        ...repriced.map(({ write }) => write),
        ...forgetSalePrices(repriced.map(({ variantId }) => variantId)),
        ...reindexProducts([id]),
        ...recordProductMoves([{ before, after: row }]),
        productEvent('updated', id),
      ],
      audit: [
        {
          action: 'product.updated',
          subjectId: id,
          before: {
            ...before,
            ...auditedTranslations(before.translations),
            categories: before.categories.map(({ path }) => path),
          },
          after: {
            ...fields,
            ...auditedTranslations(translated.translations, before.translations),
            description: row.description,
            categories: categories?.paths,
          },
        },
        ...repriced.map(({ audit }) => audit),
      ],
      result: savedProduct(id),
    })
    return presentProduct(shop, saved, currency)
  })
}
