import { all, type Read } from '../../../db/read'
import type { Shop } from '../../core/shop'
import { type CategoryChoices, categoryChoices } from '../categories/category-choices'
import { getProductWith, storedProduct } from './get-product'
import { atRegularPrices, type RegularPrices, regularPrices } from './sale-prices'
import type { Product, StoredProduct } from './schemas'

/** A product without its scheduled sales. A copy that started from a sale's price would keep it for good. */
export function regularProduct(id: string): Read<StoredProduct | undefined> {
  return all({ stored: storedProduct(id), regular: regularPrices(id) }).map(
    ({ stored, regular }) => stored && atRegularPrices(stored, regular),
  )
}

/** What the product's form needs, in one round trip. */
export function getProductToEdit(
  shop: Shop,
  id: string,
): Promise<{ product: Product; extra: { categories: CategoryChoices; regular: RegularPrices } }> {
  return getProductWith(shop, id, all({ categories: categoryChoices, regular: regularPrices(id) }))
}
