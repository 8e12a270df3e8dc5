import { hasKey } from '../../domain/core/access'
import { rateLimited } from '../../domain/core/errors'
import { isWithinRate, type Pace } from '../../integrations/rate-limiter'
import type { Shop } from './shop'

const PACES = {
  cart: 'loose',
  checkout: 'tight',
  discount: 'tight',
  registration: 'tight',
  signIn: 'tight',
  email: 'tight',
  feed: 'tight',
} satisfies Record<string, Pace>

export type LimitedAction = keyof typeof PACES

/** Counts one action by one client. It costs no round trip, and callers with a key are exempt. */
export async function limitRate(shop: Shop, action: LimitedAction, client: string): Promise<void> {
  if (hasKey(shop.actor)) return
  if (!(await isWithinRate(shop.bindings, PACES[action], `${shop.id} ${action} ${client}`))) throw rateLimited(60)
}
