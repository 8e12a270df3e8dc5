// How a lane of the outbox slows down when its receiver takes nothing for now.
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from './durations'

export type Pace = {
  /** No message of the lane starts earlier. */
  notBefore: number
  /** Until `slowUntil`, messages go one at a time and start this far apart. */
  gapMs: number
  slowUntil: number
  /** How often in a row the receiver has refused. */
  refusals: number
}

/** The receiver takes no messages now, whichever they are: it limits the rate, or does not accept the shop's key. */
export class Postponed extends Error {
  constructor(
    reason: string,
    readonly options: { waitMs?: number; usesAttempt?: boolean } = {},
  ) {
    super(reason)
  }
}

// Just under 2 a second, the lowest limit that Resend gives an account.
const FIRST_GAP_MS = 550
const LONGEST_GAP_MS = MINUTE_MS
const SLOW_FOR_MS = 5 * MINUTE_MS

/** A `Retry-After` header, in seconds or as a date. A receiver cannot stop its lane for more than a day at a time. */
export function waitOf(retryAfter: string | null, now: number): number | undefined {
  const text = retryAfter?.trim() ?? ''
  const waitMs = /^\d+(?:\.\d+)?$/.test(text) ? Math.ceil(Number(text) * SECOND_MS) : Date.parse(text) - now
  return Number.isNaN(waitMs) ? undefined : Math.min(Math.max(waitMs, 0), DAY_MS)
}

function nextGap(pace: Pace | undefined): number {
  if (!pace) return FIRST_GAP_MS
  // Only a refusal that follows a success shows that the gap is too short.
  return pace.refusals === 0 ? Math.min(Math.round(pace.gapMs * 1.5), LONGEST_GAP_MS) : pace.gapMs
}

/** Refusals in a row double the pause, up to an hour, so that a receiver that never relents is seldom asked. */
export function slowDown(pace: Pace | undefined, waitMs: number | undefined, now: number): Pace {
  const refusals = (pace?.refusals ?? 0) + 1
  const notBefore = now + Math.max(waitMs ?? 0, Math.min(SECOND_MS * 2 ** (refusals - 1), HOUR_MS))
  return { notBefore, gapMs: nextGap(pace), slowUntil: notBefore + SLOW_FOR_MS, refusals }
}
