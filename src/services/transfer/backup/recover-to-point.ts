import { sql } from 'drizzle-orm'
import { z } from 'zod'
import { waking } from '../../../db/statement'
import { DAY_MS } from '../../../domain/core/durations'
import { invalid, refused, ShopError } from '../../../domain/core/errors'
import type { RecoveryPoint } from '../../../integrations/shop-objects'
import { commit } from '../../core/commit'
import type { Shop } from '../../core/shop'

const HISTORY_DAYS = 30

export const recoveryInput = z.strictObject({
  time: z.iso
    .datetime({ offset: true })
    .optional()
    .meta({ description: `A moment in the last ${HISTORY_DAYS} days` }),
  bookmark: z
    .string()
    .regex(/^[\w-]{1,200}$/, 'Must be the undoBookmark of an earlier recovery.')
    .optional()
    .meta({ description: 'In place of `time`: the `undoBookmark` of an earlier recovery' }),
})

export const recoveredSchema = z.object({
  undoBookmark: z.string().meta({ description: 'Stands for the moment before this recovery' }),
})

type RecoveryInput = z.infer<typeof recoveryInput>

function pointOf({ time, bookmark }: RecoveryInput, now: number): RecoveryPoint {
  if (bookmark && !time) return { bookmark }
  if (bookmark || !time) throw invalid('time', 'Give either a time or a bookmark.')
  const moment = Date.parse(time)
  if (moment <= now && moment >= now - HISTORY_DAYS * DAY_MS) return { time: moment }
  throw invalid('time', `Must be in the last ${HISTORY_DAYS} days.`)
}

/** Takes the whole embedded database back in time. It brings back revoked keys too, so only the operator may. */
export async function recoverToPoint(shop: Shop, input: RecoveryInput): Promise<z.infer<typeof recoveredSchema>> {
  if (shop.actor.type !== 'operator') throw new ShopError(403, 'forbidden', 'This needs the key in ADMIN_API_KEY.')
  const point = pointOf(input, shop.now())
  if (shop.config.libsql) {
    const message = "This shop's data is on a libSQL server. Use that server's own recovery."
    throw refused('recovery_unavailable', message)
  }
  const recovery = await shop.objects.recover(point)
  if ('refusal' in recovery) {
    throw refused(
      'recovery_unavailable',
      `Nothing was changed. Recovery works only on Cloudflare, from a point at which the shop existed. ${recovery.refusal}`,
    )
  }
  const { undoBookmark } = recovery
  return commit(shop, {
    // Holds may have run out since that point.
    statements: [waking(sql`SELECT 1`, shop.now())],
    audit: { action: 'backup.recovered', subjectId: shop.id, after: { ...input, undoBookmark } },
    result: { undoBookmark },
  })
}
