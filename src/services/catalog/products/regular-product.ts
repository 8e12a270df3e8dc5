import { all, type Read } from '../../../db/read'
import { storedProduct } from './get-product'
import { atRegularPrices, regularPrices } from './sale-prices'
import type { StoredProduct } from './schemas'

/** A product without its scheduled sales. A copy that started from a sale's price would keep it for good. */
export function regularProduct(id: string): Read<StoredProduct | undefined> {
  return all({ stored: storedProduct(id), regular: regularPrices(id) }).map(
    ({ stored, regular }) => stored && atRegularPrices(stored, regular),
  )
}
