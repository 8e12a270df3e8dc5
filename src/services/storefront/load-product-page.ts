import { sql } from 'drizzle-orm'
import { all, constant, selectRaw } from '../../db/read'
import { param, template, unplanned } from '../../db/statement'
import { type PageFields, pageFieldsOf } from '../../domain/core/custom-fields'
import type { TaxRule } from '../../domain/sales/tax'
import { shownProduct } from '../../domain/storefront/display'
import { manufacturerOfProduct } from '../catalog/manufacturers/manufacturers'
import type { Manufacturer } from '../catalog/manufacturers/schemas'
import { getProductWith } from '../catalog/products/get-product'
import { listedProduct } from '../catalog/products/listed-product'
import type { Product } from '../catalog/products/schemas'
import { knownSettings } from '../core/settings/known-settings'
import type { Shop } from '../core/shop'
import type { Displays } from './displays'
import { homeTaxRules } from './home-tax-rules'

const newestOfSameCategory = template<{ id: string }>(
  () => sql`SELECT document FROM listings l CROSS JOIN product_cards USING (product_key)
    WHERE l.status = 'active' AND l.product_key <> (SELECT key FROM products WHERE id = ${unplanned(param('id'))})
      AND l.facet = coalesce('c:' || (
        SELECT category_id FROM product_categories WHERE product_id = ${unplanned(param('id'))} ORDER BY position LIMIT 1), '*')
    ORDER BY l.product_key DESC LIMIT 4`,
)

export type LoadedProduct = {
  product: Product
  related: Product[]
  taxRules: TaxRule[]
  fields: PageFields
  manufacturer?: Manufacturer
}

export async function loadProductPage(shop: Shop, id: string, displays: Displays): Promise<LoadedProduct> {
  const maker = knownSettings(shop.id)?.productSafety === false ? undefined : manufacturerOfProduct(id)
  const { product, extra } = await getProductWith(
    shop,
    id,
    all({
      cards: selectRaw<{ document: string }>(newestOfSameCategory({ id })),
      taxRules: homeTaxRules(),
      manufacturer: maker ?? constant(undefined),
    }),
  )
  const [settings, display] = [await shop.settings(), await displays.actual()]
  const isMakerMissing = settings.productSafety && !maker
  return {
    product: shownProduct(product, display),
    related: extra.cards.map(({ document }) => shownProduct(listedProduct(shop, document, settings), display)),
    taxRules: extra.taxRules,
    fields: pageFieldsOf(await shop.project.load('fields')),
    manufacturer: isMakerMissing ? await shop.db.read(manufacturerOfProduct(id)) : extra.manufacturer,
  }
}
