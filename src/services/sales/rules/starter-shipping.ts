// A new shop has one method, free to everywhere, so that it can take orders at once.
import { sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'
import { commit } from '../../core/commit'
import type { Settings } from '../../core/settings/schemas'
import type { Shop } from '../../core/shop'

export const STARTER_METHOD_ID = 'ship_0'
const KEPT = 'shipping_method.kept'

/** From least to most costly: it is the only method, takes the places that the rates leave out, or stands beside them. */
const EFFECTS = ['alone', 'fills_gaps', 'undercuts'] as const
type Effect = (typeof EFFECTS)[number]

export type StarterShipping = { name: string; effect: Effect }

type Found = { name: string; hasOthers: 0 | 1; hasOtherEverywhere: 0 | 1; keptAs: Effect | null }

function effectOf({ hasOthers, hasOtherEverywhere }: Found, { closestZoneOnly }: Settings): Effect {
  if (!hasOthers) return 'alone'
  return closestZoneOnly && !hasOtherEverywhere ? 'fills_gaps' : 'undercuts'
}

/** Undefined once the method has been deleted or given a price or a zone, and while it does only what it was kept for. */
export function starterShipping(settings: Settings): Read<StarterShipping | undefined> {
  const others = sql`SELECT 1 FROM shipping_methods WHERE id <> ${STARTER_METHOD_ID} AND NOT pickup`
  return selectRaw<Found>(sql`SELECT name, EXISTS (${others}) AS hasOthers,
      EXISTS (${others} AND countries = '[]' AND postal_codes = '[]') AS hasOtherEverywhere,
      (SELECT changes ->> '$.effect.after' FROM audit_entries
        WHERE subject_id = ${STARTER_METHOD_ID} AND action = ${KEPT} ORDER BY at DESC, id DESC LIMIT 1) AS keptAs
    FROM shipping_methods WHERE id = ${STARTER_METHOD_ID} AND NOT pickup
      AND countries = '[]' AND postal_codes = '[]' AND price = 0 AND price_per_kg = 0`).map(([found]) => {
    if (!found) return undefined
    const effect = effectOf(found, settings)
    const isMeant = found.keptAs && EFFECTS.indexOf(effect) <= EFFECTS.indexOf(found.keptAs)
    return isMeant ? undefined : { name: found.name, effect }
  })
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

/** Records that the method is meant to do what it does now, which ends the warning. */
export async function keepStarterShipping(shop: Shop): Promise<void> {
  const starter = await loadStarterShipping(shop)
  if (!starter) return
  await commit(shop, {
    statements: [],
    audit: { action: KEPT, subjectId: STARTER_METHOD_ID, after: { effect: starter.effect } },
    result: null,
    changesCatalog: false,
  })
}
