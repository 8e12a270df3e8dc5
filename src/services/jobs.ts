import { sweepDiscardedUploads } from './catalog/images/discard-uploads'
import { upgradeIndex } from './catalog/products/upgrade-index'
import { sweepExpired } from './core/housekeeping/sweep-expired'
import type { Shop } from './core/shop'
import { sendOutbox } from './messaging/outbox/send-outbox'
import type { SendingTools } from './messaging/outbox/sending-tools'
import { enterOldOrders } from './sales/books/enter-old-orders'
import { expireHolds } from './sales/orders/expire-holds'
import { runSales } from './sales/rules/run-sales'
import { indexOldOrders } from './sales/search/index-old-orders'
import { sweepStaging } from './transfer/backup/sweep-staging'

export type JobTools = SendingTools

/** Does what is due, and returns when it next has work, if it knows of any. Running it early must do no harm. */
export type Job = (shop: Shop, tools: JobTools) => Promise<number | undefined>

/** Bring what an earlier release stored up to date, in steps, while the shop goes on selling. */
export const upgradeJobs = { enterOldOrders, indexOldOrders, upgradeIndex }

/** What the shop's alarm runs. A statement marked with `waking` sets the alarm. */
export const jobs: Record<string, Job> = {
  ...upgradeJobs,
  sendOutbox,
  expireHolds,
  runSales,
  sweepExpired,
  sweepStaging,
  sweepDiscardedUploads,
}
