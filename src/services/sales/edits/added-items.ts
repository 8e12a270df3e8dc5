import { limits } from '../../../domain/core/limits'
import type { Shop } from '../../core/shop'
import { cartBasis } from '../cart/cart-basis'
import { nameOf } from '../cart/quote-cart'

export type AddedItem = { id: string; name: string; sku: string | null; unitPrice: number; available: number | null }

/** The variants that an unsaved edit adds, in one read. One that has been deleted is left out. */
export async function addedItems(shop: Shop, variantIds: string[]): Promise<AddedItem[]> {
  if (variantIds.length === 0) return []
  const lines = variantIds.slice(0, limits.cartLines).map((variantId) => ({ variantId, quantity: 1 }))
  const { offers } = await shop.db.read(cartBasis({}, { lines }))
  return lines.flatMap(({ variantId: id }) => {
    const offer = offers.get(id)
    return offer
      ? { id, name: nameOf(offer), sku: offer.sku, unitPrice: offer.unitPrice, available: offer.available }
      : []
  })
}
