import { found } from '../../../domain/core/errors'
import { limits } from '../../../domain/core/limits'
import type { Shop } from '../../core/shop'
import { nameOf } from '../cart/quote-cart'
import { storedOrder } from '../orders/stored-order'
import { editBasis, orderTerms } from './edit-basis'

export type AddedItem = { id: string; name: string; sku: string | null; unitPrice: number; available: number | null }

/** The variants that an unsaved edit adds, at the prices that the order would get. One that has been deleted is left out. */
export async function addedItems(shop: Shop, orderId: string, variantIds: string[]): Promise<AddedItem[]> {
  if (variantIds.length === 0) return []
  const wanted = variantIds.slice(0, limits.cartLines)
  const order = found(await shop.db.read(storedOrder(orderId)), 'The order')
  const basis = await shop.db.read(editBasis(order, wanted))
  const { priceOf } = orderTerms(order, basis)
  return wanted.flatMap((id) => {
    const offer = basis.offers.get(id)
    return offer
      ? {
          id,
          name: nameOf(offer),
          sku: offer.sku,
          unitPrice: priceOf(offer.unitPrice, offer.taxClass),
          available: offer.available,
        }
      : []
  })
}
