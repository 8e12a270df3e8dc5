import { postalCodeError } from '../../../domain/core/addresses/check-address'
import { tidyPostalCode } from '../../../domain/core/addresses/formats'
import { type FieldError, invalid, invalidFields } from '../../../domain/core/errors'
import { namesRegion, type Place } from '../../../domain/sales/places'
import { lacksRegion, REGION_UNKNOWN } from '../../../domain/sales/tax'
import type { SettingsInput } from '../../core/settings/schemas'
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

/** The shop's region, postal code and city must be in its country, and so do not follow it to another. */
export async function withCheckedRegion(shop: Shop, patch: SettingsInput): Promise<SettingsInput> {
  const before = await shop.settings()
  const { country = before.country, region, postalCode } = patch
  const errors: FieldError[] = []
  if (region && !namesRegion({ country, region })) errors.push({ field: 'region', message: REGION_UNKNOWN })
  const message = postalCode && postalCodeError(country, postalCode)
  if (message) errors.push({ field: 'postalCode', message })
  if (errors.length > 0) throw invalidFields(errors)

  const parts = country === before.country ? [] : (['region', 'postalCode', 'city'] as const)
  const leftBehind = parts.filter((part) => patch[part] === undefined && before[part])
  return {
    ...patch,
    ...Object.fromEntries(leftBehind.map((part) => [part, null])),
    ...(postalCode && { postalCode: tidyPostalCode(country, postalCode) }),
  }
}
