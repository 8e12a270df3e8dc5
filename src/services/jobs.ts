import { sweepExpired } from './housekeeping/sweep-expired'
import type { Shop } from './shop'

/** Does what is due, and returns when it next has work, if it knows of any. Running it early must do no harm. */
export type Job = (shop: Shop) => Promise<number | undefined>

/** What the shop's alarm runs. A statement marked with `waking` sets the alarm. */
export const jobs: Job[] = [sweepExpired]
