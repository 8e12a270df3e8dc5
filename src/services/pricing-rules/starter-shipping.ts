// A new shop has one method, free to everywhere, so that it can take orders at once.
import { sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../db/read'
import { commit } from '../commit'
import type { Settings } from '../settings/schemas'
import type { Shop } from '../shop'
import { getShippingMethod } from './shipping-methods'

export const STARTER_METHOD_ID = 'ship_0'
const KEPT = 'shipping_method.kept'

export type StarterShipping = {
  name: string
  /** It is the only method, is offered beside the merchant's rates, or takes the places that they leave out. */
  effect: 'alone' | 'undercuts' | 'fills_gaps'
}

type Found = { name: string; hasOthers: 0 | 1; hasOtherEverywhere: 0 | 1 }

/** Undefined once the method has been deleted, given a price or a zone, or kept on purpose. */
export function starterShipping({ closestZoneOnly }: Settings): Read<StarterShipping | undefined> {
  const others = sql`SELECT 1 FROM shipping_methods WHERE id <> ${STARTER_METHOD_ID}`
  return selectRaw<Found>(sql`SELECT name, EXISTS (${others}) AS hasOthers,
      EXISTS (${others} AND countries = '[]') AS hasOtherEverywhere
    FROM shipping_methods WHERE id = ${STARTER_METHOD_ID} AND countries = '[]' AND price = 0 AND price_per_kg = 0
      AND NOT EXISTS (SELECT 1 FROM audit_entries WHERE subject_id = ${STARTER_METHOD_ID} AND action = ${KEPT})`).map(
    ([found]) => {
      if (!found) return undefined
      const withOthers = closestZoneOnly && !found.hasOtherEverywhere ? 'fills_gaps' : 'undercuts'
      return { name: found.name, effect: found.hasOthers ? withOthers : 'alone' }
    },
  )
}

export async function loadStarterShipping(shop: Shop): Promise<StarterShipping | undefined> {
  return shop.db.read(starterShipping(await shop.settings()))
}

export function describeStarterShipping({ name, effect }: StarterShipping): string {
  const consequence = {
    alone: 'ships every order to every country for nothing. Add your own rates, or keep it if you mean that.',
    undercuts: 'is offered beside your own rates, so buyers can ship for nothing.',
    fills_gaps: 'ships for nothing to every country that your own rates leave out.',
  }
  return `"${name}", which came with the shop, ${consequence[effect]}`
}

/** Records that shipping is meant to be free, which ends the warnings. */
export async function keepStarterShipping(shop: Shop): Promise<void> {
  const { id } = await getShippingMethod(shop, STARTER_METHOD_ID)
  await commit(shop, { statements: [], audit: { action: KEPT, subjectId: id }, result: null, changesCatalog: false })
}
