const PERIOD_MS = 60_000
const MOST_KEYS = 200_000

/** Allows each key `limit` requests in the minute that starts with its first. */
export function rateLimit(limit: number): RateLimit {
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
