import type { ImportJob, RequestKey } from '../domain/transfer/imports/job'

export type Enqueued = { outcome: 'added' | 'repeated'; id: string } | { outcome: 'key_reused' | 'file_gone' }

/** What the Worker calls on the Durable Object that runs a shop's imports. */
export type ImportQueue = {
  addPiece(fileId: string, number: number, records: string): Promise<void>
  dropFile(fileId: string): Promise<void>
  enqueue(job: ImportJob, request?: RequestKey): Promise<Enqueued>
  /** Waits up to `waitMs` for the job to end. */
  find(id: string, waitMs: number): Promise<ImportJob | undefined>
  latest(count: number): Promise<ImportJob[]>
}
