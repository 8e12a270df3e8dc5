// The seam between the shop and where it runs. Cloudflare is the default, and `server/` is the other implementation.
// Files, resizing, rate limits and email reach the shop as `Bindings`.
import type { Outcome } from '../db/backend'
import type { Batch } from '../db/database'
import type { ShopObjects } from '../integrations/shop-objects'
import type { Project } from '../services/core/project'

export type ShopAddress = { id: string; origin: string; project: Project }

/** A way to one shop's database and its imports. */
export type Connected = ShopObjects & { run(batch: Batch): Promise<Outcome> }

export type Platform = { connect(shop: ShopAddress): Connected }

/** Rings once, at the time that was set last. */
export type Alarm = { getAlarm(): Promise<number | null>; setAlarm(time: number): Promise<void> }
