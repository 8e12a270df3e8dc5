import type { Bindings } from './bindings'

export type Pace = 'loose' | 'tight'

export async function isWithinRate(bindings: Bindings, pace: Pace, key: string): Promise<boolean> {
  const limiter = pace === 'tight' ? bindings.TIGHT_RATE_LIMIT : bindings.LOOSE_RATE_LIMIT
  return limiter ? (await limiter.limit({ key })).success : true
}
