import type { Outcome } from '../../db/backend'
import type { Batch } from '../../db/database'
import type { ImportQueue } from '../../integrations/import-queue'
import type { Task, TaskOutcome } from '../../integrations/shop-objects'

/** What a server has in place of Durable Objects. A call may go to another thread, so it carries plain data. */
export type Backstage = {
  run(shopId: string, batch: Batch, origin: string): Promise<Outcome>
  perform(shopId: string, task: Task): Promise<TaskOutcome>
  callImports(shopId: string, method: keyof ImportQueue, args: unknown[]): Promise<unknown>
}
