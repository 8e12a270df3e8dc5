import { sql } from 'drizzle-orm'
import { select } from '../../../db/read'
import { carts } from '../../../db/schema/selling'
import { orm } from '../../../db/statement'
import { limits } from '../../../domain/core/limits'
import { joinMetadata } from '../../../domain/core/metadata'
import { retryWhenStale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { removeCart, storeCart } from './cart-writes'
import { addUpLines, blankCart } from './change-cart'

/**
 * Adds a guest's cart to a customer's, at sign-in. The guest's is deleted, so a second sign-in adds nothing and its
 * id opens nothing after signing out.
 */
export function mergeCarts(shop: Shop, guestCartId: string, customerId: string): Promise<void> {
  return retryWhenStale(async () => {
    const open = await shop.db.read(
      select(
        orm
          .select()
          .from(carts)
          .where(sql`(id = ${guestCartId} AND customer_id IS NULL AND order_id IS NULL)
            OR (customer_id = ${customerId} AND order_id IS NULL)`),
      ),
    )
    const guest = open.find((cart) => !cart.customerId)
    if (!guest) return
    const saved = open.find((cart) => cart.customerId) ?? blankCart(customerId)
    const lines = addUpLines([...saved.lines, ...guest.lines])
      .slice(0, limits.cartLines)
      .map((line) => ({ ...line, quantity: Math.min(line.quantity, limits.quantity) }))
    const merged = {
      ...saved,
      lines,
      shippingAddress: guest.shippingAddress ?? saved.shippingAddress,
      billingAddress: guest.billingAddress ?? saved.billingAddress,
      shippingMethodId: guest.shippingMethodId ?? saved.shippingMethodId,
      discountCode: guest.discountCode ?? saved.discountCode,
      note: guest.note ?? saved.note,
      metadata: joinMetadata(saved.metadata, guest.metadata),
      currency: guest.currency ?? saved.currency,
      ...(guest.vatId && { vatId: guest.vatId, vatCheck: guest.vatCheck }),
      typed: guest.typed ?? saved.typed,
      unpaidOrderId: guest.unpaidOrderId ?? saved.unpaidOrderId,
    }
    // Not `commit`, which would replace the answer that is kept for a repeat of the sign-in.
    await shop.db.write([...removeCart(guest), ...storeCart(shop, merged)])
  })
}
