import { sql } from 'drizzle-orm'
import { DAY_MS, MINUTE_MS } from '../../../domain/core/durations'
import { isAcrossEu, type VatCheck } from '../../../domain/sales/tax-treatment'
import { parseVatId } from '../../../domain/sales/vat-id'
import type { Settings } from '../../core/settings/schemas'
import type { Shop } from '../../core/shop'
import type { StoredCart } from './cart-basis'

/** `atOnce` is for a caller that stores the cart itself, and whose client has asked for just this. */
type Asking = { vatId?: string | null; atOnce?: boolean }

/** An answer stands for a day. One that was not "valid" is asked for again only when the buyer sends the id again. */
function isDue({ vatId, vatCheck }: StoredCart, asking: Asking, now: number): boolean {
  if (vatCheck?.vatId !== vatId) return true
  const age = now - vatCheck.checkedAt
  if (vatCheck.status === 'valid') return age > DAY_MS
  return Boolean(asking.vatId) && (asking.atOnce === true || age > MINUTE_MS)
}

/** The cart with what VIES says of its VAT id. It goes before the write, and VIES being down is an answer too. */
export async function withVatCheck(
  shop: Shop,
  cart: StoredCart,
  settings: Settings,
  asking: Asking,
): Promise<StoredCart> {
  const vatId = cart.vatId ? parseVatId(cart.vatId) : undefined
  if (!vatId || settings.reverseCharge === false || !isAcrossEu(settings.country, vatId.country)) return cart
  if (!isDue(cart, asking, shop.now())) return cart

  const { checkWithVies } = await import('../../../integrations/vies')
  const answer = await checkWithVies(shop.bindings, vatId, parseVatId(settings.taxId))
  if (answer.status === 'unavailable') shop.log('warn', 'VIES did not answer', { reason: answer.reason })
  const requestIdentifier = answer.status === 'valid' ? answer.requestIdentifier : null
  const vatCheck: VatCheck = { vatId: vatId.id, status: answer.status, requestIdentifier, checkedAt: shop.now() }
  // A checkout that is then refused, as for its new total, would otherwise ask again.
  if (cart.version > 0 && !asking.atOnce) {
    await shop.db.write([sql`UPDATE carts SET vat_check = ${JSON.stringify(vatCheck)} WHERE id = ${cart.id}`])
  }
  return { ...cart, vatCheck }
}
