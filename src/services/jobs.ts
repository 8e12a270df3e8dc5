import { sweepStaging } from './backup/sweep-staging'
import { sweepExpired } from './housekeeping/sweep-expired'
import { sweepDiscardedUploads } from './images/discard-uploads'
import { expireHolds } from './orders/expire-holds'
import { sendOutbox } from './outbox/send-outbox'
import type { SendingTools } from './outbox/sending-tools'
import type { Shop } from './shop'

export type JobTools = SendingTools

/** Does what is due, and returns when it next has work, if it knows of any. Running it early must do no harm. */
export type Job = (shop: Shop, tools: JobTools) => Promise<number | undefined>

/** What the shop's alarm runs. A statement marked with `waking` sets the alarm. */
export const jobs: Record<string, Job> = { sendOutbox, expireHolds, sweepExpired, sweepStaging, sweepDiscardedUploads }
