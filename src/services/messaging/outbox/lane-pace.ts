import { type SQL, sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'
import { listOf } from '../../../db/statement'
import type { Pace } from '../../../domain/core/pacing'

/** The lanes that are slowed down now. */
export function lanePaces(now: number): Read<Map<string, Pace>> {
  return selectRaw<Pace & { lane: string }>(sql`SELECT lane, not_before AS notBefore, gap_ms AS gapMs,
    slow_until AS slowUntil, refusals FROM outbox_lanes WHERE slow_until > ${now}`).map(
    (rows) => new Map(rows.map(({ lane, ...pace }) => [lane, pace])),
  )
}

/** Of several refusals that arrive together, the longest wait holds. */
export function savePace(lane: string, { notBefore, gapMs, slowUntil, refusals }: Pace): SQL {
  return sql`INSERT INTO outbox_lanes (lane, not_before, gap_ms, slow_until, refusals)
    VALUES (${lane}, ${notBefore}, ${gapMs}, ${slowUntil}, ${refusals})
    ON CONFLICT (lane) DO UPDATE SET not_before = max(not_before, excluded.not_before), gap_ms = excluded.gap_ms,
      slow_until = max(slow_until, excluded.slow_until), refusals = excluded.refusals`
}

export function keepGapAfter(keys: number[], now: number): SQL {
  return sql`UPDATE outbox_lanes SET not_before = max(not_before, ${now} + gap_ms)
    WHERE slow_until > ${now} AND lane IN (SELECT lane FROM outbox WHERE key IN ${listOf(keys)})`
}

export function forgetRefusals(lane: string): SQL {
  return sql`UPDATE outbox_lanes SET refusals = 0 WHERE lane = ${lane}`
}

/** For when staff have mended the cause, and should not have to wait. `lanes` is a value or a query. */
export function forgetPace(lanes: SQL | string): SQL {
  return sql`DELETE FROM outbox_lanes WHERE lane IN (${lanes})`
}
