import type { ErrorStatus } from '../domain/core/errors'
import type { Jurisdiction } from '../domain/core/placement'
import type { ImportQueue } from './import-queue'

export type RecoveryPoint = { time: number } | { bookmark: string }

export type Recovery = { undoBookmark: string } | { refusal: string }

/** A piece of a backup or a restore. With `takesTurn` it waits for the step that the alarm is taking. */
export type Task = { name: string; input: unknown[]; takesTurn: boolean }

export type TaskOutcome = { value: unknown } | { error: { status?: ErrorStatus; code?: string; message: string } }

/** A shop's Durable Objects, apart from the database that they give access to. */
export type ShopObjects = {
  imports: ImportQueue
  /** Undefined for a shop that is not confined to one. */
  jurisdiction(): Promise<Jurisdiction | undefined>
  /** Takes the embedded database back to that point. */
  recover(point: RecoveryPoint): Promise<Recovery>
  /** Runs with an allowance of CPU time and subrequests of its own. */
  perform(task: Task): Promise<TaskOutcome>
}
