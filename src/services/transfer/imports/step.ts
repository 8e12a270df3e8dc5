import type { ImportStore } from '../../../db/import-store'
import type { ImportWorkspace } from '../../../db/import-workspace'
import type { ImportJob } from '../../../domain/transfer/imports/job'
import type { Shop } from '../../core/shop'

export type Desk = { store: ImportStore; workspace: ImportWorkspace }

/**
 * Does a bounded piece of a job and moves `job` on. Writes to the desk go in the function that it returns, which
 * runs in one transaction with the saving of the job. So a step that is cut short can simply run again.
 */
export type Step = (shop: Shop, job: ImportJob, desk: Desk) => Promise<(() => void) | undefined>

/** What the addresses of the shop's own pictures start with. */
export function shopUrlOf(shop: Shop): string {
  return shop.origin + shop.paths.base
}
