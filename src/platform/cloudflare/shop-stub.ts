import type { Failure, Outcome } from '../../db/backend'
import type { Batch } from '../../db/database'
import type { Jurisdiction } from '../../domain/core/placement'
import type { Recovery, RecoveryPoint, Task, TaskOutcome } from '../../integrations/shop-objects'
import type { Deployment } from './handshake'

/** Where a shop's objects are. It is decided once, before the shop has any data. */
export type Home = Jurisdiction | 'anywhere'

export type Caller = Deployment & { origin: string }

/** In place of an answer: the object is from another deployment, or only points to the shop's home. */
export type Refusal = { failure: Failure } | { livesIn: Jurisdiction }

/** What the Worker calls on a shop's Durable Object. */
export type ShopStub = {
  serve(batch: Batch, caller: Caller): Promise<Outcome | Refusal>
  /** Asked of the object outside any jurisdiction. Only a shop that has never been used gets its wish. */
  settle(wish: Home): Promise<{ home: Home }>
  recover(point: RecoveryPoint, caller: Caller): Promise<Recovery | Refusal>
  perform(task: Task, caller: Caller): Promise<TaskOutcome | Refusal>
}
