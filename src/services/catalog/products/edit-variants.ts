import { eq, sql } from 'drizzle-orm'
import { z } from 'zod'
import { all, selectValue } from '../../../db/read'
import { variants } from '../../../db/schema/catalog'
import { orm, orRefuse } from '../../../db/statement'
import { found, invalid, refused } from '../../../domain/core/errors'
import { limits } from '../../../domain/core/limits'
import { mergeMetadata } from '../../../domain/core/metadata'
import { Computed, commit, retryWhenStale } from '../../core/commit'
import { checkMetadata, newMetadata } from '../../core/metadata'
import type { Shop } from '../../core/shop'
import { card } from './card-sql'
import { requireFittingOptions } from './edit-options'
import { storedProduct, storedProductOfVariant } from './get-product'
import { productEvent } from './product-events'
import {
  insertVariants,
  renumberVariants,
  requireRoomForMetadata,
  requireVersion,
  saveVariant,
  startEdit,
} from './product-writes'
import { reindexProducts } from './reindex'
import { patched } from './rows'
import { forgetSalePrices, regularPrices } from './sale-prices'
import type { StoredProduct, Variant, VariantInput } from './schemas'
import { variantPatch } from './schemas'

export const variantChange = variantPatch.extend({
  position: z.int().min(0).optional().meta({ description: "Where to move it among the product's variants, from 0" }),
})

/** The admin's form keeps a variant's options like its siblings', and holds its regular prices during a sale. */
type Rules = { isFromForm?: boolean }

function savedVariant(id: string): Computed<Variant> {
  return new Computed(sql`(SELECT ${card.variant} FROM variants v WHERE v.id = ${id})`)
}

async function loadVariant(shop: Shop, id: string): Promise<{ product: StoredProduct; variant: Variant }> {
  const product = found(await shop.db.read(storedProductOfVariant(id)), 'The variant')
  return {
    product,
    variant: found(
      product.variants.find((variant) => variant.id === id),
      'The variant',
    ),
  }
}

export async function addVariant(
  shop: Shop,
  productId: string,
  given: VariantInput,
  rules: Rules = {},
): Promise<Variant> {
  const input = { ...given, metadata: await newMetadata(shop, 'variant', given.metadata) }
  return retryWhenStale(async () => {
    const { stored, lastPosition = 0 } = await shop.db.read(
      all({
        stored: storedProduct(productId),
        lastPosition: selectValue<number>(sql`SELECT max(position) FROM variants WHERE product_id = ${productId}`),
      }),
    )
    const product = found(stored, 'The product')
    if (product.variants.length >= limits.variantsPerProduct) {
      throw refused('too_many_variants', `A product can have at most ${limits.variantsPerProduct} variants.`)
    }
    if (rules.isFromForm) requireFittingOptions(product, input.options ?? {})
    if (input.metadata) requireRoomForMetadata([...product.variants, input])
    const { rows, statements } = insertVariants(shop, productId, [input], lastPosition + 1)
    const id = rows[0]?.id ?? ''
    return commit(shop, {
      statements: [
        ...startEdit(shop, product),
        ...statements,
        ...reindexProducts([productId]),
        productEvent('updated', productId),
      ],
      audit: { action: 'variant.created', subjectId: id, after: { productId, ...input } },
      result: savedVariant(id),
    })
  })
}

export async function updateVariant(
  shop: Shop,
  id: string,
  { version, position, ...given }: z.output<typeof variantChange>,
  rules: Rules = {},
): Promise<Variant> {
  await checkMetadata(shop, 'variant', given.metadata)
  const tooFewUnits = (): Error =>
    refused('insufficient_stock', 'More units are on order than in stock. Adjust the stock before you track it.')
  return retryWhenStale(async () => {
    const { product, variant } = await loadVariant(shop, id)
    requireVersion(product, version)
    if (rules.isFromForm && given.options) requireFittingOptions(product, given.options, variant)
    const regular = rules.isFromForm ? (await shop.db.read(regularPrices(product.id)))[id] : undefined
    const place = product.variants.indexOf(variant)
    const ordered = product.variants.toSpliced(place, 1).toSpliced(position ?? place, 0, variant)
    const patch = { ...given, metadata: mergeMetadata(variant.metadata, given.metadata) }
    if (given.metadata) requireRoomForMetadata(product.variants.map((one) => (one === variant ? patch : one)))
    if (patch.imageId && !product.images.some((image) => image.id === patch.imageId)) {
      throw invalid('imageId', "Is not one of this product's images.")
    }
    return commit(shop, {
      statements: [
        ...startEdit(shop, product),
        orRefuse(saveVariant(patched(variant, patch)), tooFewUnits),
        ...forgetSalePrices(rules.isFromForm ? [id] : []),
        ...(position === undefined ? [] : [renumberVariants(ordered)]),
        ...reindexProducts([product.id]),
        productEvent('updated', product.id),
      ],
      audit: {
        action: 'variant.updated',
        subjectId: id,
        before: { ...variant, ...regular, position: place },
        after: { ...patch, position: ordered.indexOf(variant) },
      },
      result: savedVariant(id),
    })
  })
}

export function deleteVariant(shop: Shop, id: string): Promise<{ productId: string }> {
  return retryWhenStale(async () => {
    const { product, variant } = await loadVariant(shop, id)
    if (product.variants.length === 1) {
      throw refused('last_variant', 'A product needs at least one variant. Delete the product instead.')
    }
    return commit(shop, {
      statements: [
        ...startEdit(shop, product),
        // Without a gap, a variant's position is its place in the card, which `refreshVariant` goes straight to.
        sql`UPDATE variants SET position = position - 1
          WHERE product_id = ${product.id} AND position > (SELECT position FROM variants WHERE id = ${id})`,
        orm.delete(variants).where(eq(variants.id, id)),
        ...reindexProducts([product.id]),
        productEvent('updated', product.id),
      ],
      audit: { action: 'variant.deleted', subjectId: id, before: variant },
      result: { productId: product.id },
    })
  })
}
