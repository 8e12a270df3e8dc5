import { toTimestamp } from '../services/core/fields'
import type { CustomerSession } from '../services/people/customers/session-schemas'
import type { SignedIn } from '../services/people/customers/sign-in-customer'
import { mergeCarts } from '../services/sales/cart/merge-carts'
import type { Context } from './context'
import { TOKEN_PREFIX } from './current-customer'

/** What `enterAsCustomer` is to pages. Its route must say `repeatsItself`, so that no token is kept for a replay. */
export async function issueToken(c: Context, { actor, session }: SignedIn, cartId?: string): Promise<CustomerSession> {
  const { shop } = c.var
  shop.actor = actor
  if (cartId) await mergeCarts(shop, cartId, actor.id)
  return { token: TOKEN_PREFIX + session.token, expiresAt: toTimestamp(session.expiresAt) }
}
