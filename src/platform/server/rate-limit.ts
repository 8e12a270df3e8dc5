import { misconfigured } from '../../domain/core/config'
import type { ServerVariables } from '../../domain/core/server-options'

// As in wrangler.toml.
const DEFAULTS = { LOOSE_LIMIT_PER_MINUTE: 120, TIGHT_LIMIT_PER_MINUTE: 20 }
const PERIOD_MS = 60_000
const MOST_KEYS = 200_000

function readLimit(variables: ServerVariables, name: keyof typeof DEFAULTS): number {
  const given = String(variables[name] ?? '')
  if (given === '') return DEFAULTS[name]
  if (/^[1-9]\d*$/.test(given)) return Number(given)
  throw misconfigured(`${name} takes a whole number from 1, such as ${DEFAULTS[name]}, not "${given}".`)
}

/** Allows each key so many requests in the minute that starts with its first. */
export function rateLimit(variables: ServerVariables, name: keyof typeof DEFAULTS): RateLimit {
  const limit = readLimit(variables, name)
  const periods = new Map<string, { endsAt: number; count: number }>()
  return {
    async limit({ key }) {
      const now = Date.now()
      for (const [oldest, { endsAt }] of periods) {
        if (endsAt > now && periods.size < MOST_KEYS) break
        periods.delete(oldest)
      }
      const period = periods.get(key) ?? { endsAt: now + PERIOD_MS, count: 0 }
      periods.set(key, period)
      return { success: ++period.count <= limit }
    },
  }
}
