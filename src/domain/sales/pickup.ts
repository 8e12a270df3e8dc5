import type { Address } from '../core/address'
import { placeOnly } from './counter-sale'
import type { Place } from './places'

export type PickupPoint = { address: string; instructions: string; place: Place }
/** An order's copy of where it is collected. Its place is that of the order's `shippingAddress`. */
export type OrderPickup = Omit<PickupPoint, 'place'> & { readyAt: number | null }

export type PickupRule = {
  pickup?: boolean
  pickupAddress?: string | null
  pickupInstructions?: string | null
  pickupRegion?: string | null
}

/** What a pickup falls back to. */
export type ShopLocation = { country: string; region: string | null; address: string }

/** Undefined for a method that delivers. */
export function pickupPointOf(rule: PickupRule | undefined, shop: ShopLocation): PickupPoint | undefined {
  if (!rule?.pickup) return undefined
  return {
    address: rule.pickupAddress?.trim() || shop.address,
    instructions: rule.pickupInstructions ?? '',
    place: { country: shop.country, region: rule.pickupRegion ?? shop.region },
  }
}

export function toOrderPickup({ address, instructions }: PickupPoint): OrderPickup {
  return { address, instructions, readyAt: null }
}

/** Who the buyer is, at the place that decides the tax. */
export function contactAt({ country, region, postalCode, city }: Place, buyer: Address | null): Address {
  return {
    ...placeOnly({ name: buyer?.name, phone: buyer?.phone, country, region }),
    postalCode: postalCode ?? null,
    city: city ?? '',
  }
}
