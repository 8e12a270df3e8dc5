import { type Actor, isOwner } from '../../../domain/core/access'
import { ShopError } from '../../../domain/core/errors'
import type { Settings, SettingsPatch } from './schemas'

/** Sending the present value back is allowed, since programs read the settings, edit some and send them all. */
export function requireOwnerForSignInRule(actor: Actor, before: Settings, patch: SettingsPatch): void {
  const { requireSecondFactor = before.requireSecondFactor } = patch
  if (requireSecondFactor === before.requireSecondFactor || isOwner(actor)) return
  throw new ShopError(403, 'forbidden', 'Only an owner or ADMIN_API_KEY may change "requireSecondFactor".')
}
