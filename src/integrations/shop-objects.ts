import type { Jurisdiction } from '../domain/core/placement'
import type { ImportQueue } from './import-queue'

export type RecoveryPoint = { time: number } | { bookmark: string }

export type Recovery = { undoBookmark: string } | { refusal: string }

/** A shop's Durable Objects, apart from the database that they give access to. */
export type ShopObjects = {
  imports: ImportQueue
  /** Undefined for a shop that is not confined to one. */
  jurisdiction(): Promise<Jurisdiction | undefined>
  /** Takes the embedded database back to that point. */
  recover(point: RecoveryPoint): Promise<Recovery>
}
