import { invalid } from '../../../domain/core/errors'
import { namesRegion, type Place } from '../../../domain/sales/places'
import { lacksRegion, REGION_UNKNOWN } from '../../../domain/sales/tax'
import type { SettingsPatch } from '../../core/settings/schemas'
import type { Shop } from '../../core/shop'
import { listPickupMethods } from './shipping-methods'
import { ratesNear } from './tax-rate-rows'

/** For an address that staff type, where a blank or mistyped region would drop the tax unnoticed. */
export async function requireRegion(shop: Shop, place: Place, shippingMethodId?: string | null): Promise<void> {
  const rates = await shop.db.read(ratesNear(place))
  if (!lacksRegion(rates, place)) return
  // A pickup is taxed where the shop is.
  if (shippingMethodId && (await listPickupMethods(shop)).some(({ id }) => id === shippingMethodId)) return
  const message = place.region ? REGION_UNKNOWN : 'Enter the state, province or region. The tax depends on it.'
  throw invalid('shippingAddress.region', message)
}

/** The shop's region must be one of its country's, and so does not follow it to another. */
export async function withCheckedRegion(shop: Shop, patch: SettingsPatch): Promise<SettingsPatch> {
  const before = await shop.settings()
  const { country = before.country, region } = patch
  if (region && !namesRegion({ country, region })) throw invalid('region', REGION_UNKNOWN)
  return region === undefined && before.region && country !== before.country ? { ...patch, region: null } : patch
}
