import { invalid } from '../../../domain/core/errors'
import type { Settings } from './schemas'

/** Whether the merchant lets the shop send people to this address. */
export function isReturnUrl({ returnOrigins }: Settings, address: string): boolean {
  const url = URL.parse(address)
  // A blob: address has the origin of the address inside it.
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) return false
  return returnOrigins.includes(url.origin)
}

export function requireReturnUrl(settings: Settings, field: string, address: string): void {
  if (isReturnUrl(settings, address)) return
  throw invalid(field, 'Must be a full address on an origin in the setting "returnOrigins", on the Payments page.')
}
