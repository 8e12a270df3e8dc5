import type { Shop } from '../../core/shop'

// A round makes at most about 300 subrequests, and the alarm's other jobs wait for the step to end.
const ROUNDS_PER_STEP = 15
const MS_PER_STEP = 2_000

/** Repeats a small, saved unit of work until it says that none is left or the step is used up. True if some is left. */
export async function workInRounds(shop: Shop, round: () => Promise<boolean>): Promise<boolean> {
  const endsAt = shop.now() + MS_PER_STEP
  let [rounds, hasMore] = [0, true]
  while (hasMore && rounds++ < ROUNDS_PER_STEP && shop.now() < endsAt) hasMore = await round()
  return hasMore
}
