import type { ImportJob, RequestKey } from '../domain/transfer/imports/job'

export type Enqueued = { outcome: 'added' | 'repeated'; id: string } | { outcome: 'key_reused' | 'file_gone' }

/** What a request can ask of the runner of a shop's imports. */
export type ImportQueue = {
  addPiece(fileId: string, number: number, records: string): Promise<void>
  addArchivePart(fileId: string, number: number, bytes: Uint8Array): Promise<void>
  archivePart(fileId: string, number: number): Promise<Uint8Array | undefined>
  dropFile(fileId: string): Promise<void>
  enqueue(job: ImportJob, request?: RequestKey): Promise<Enqueued>
  /** Waits up to `waitMs` for the job to end. */
  find(id: string, waitMs: number): Promise<ImportJob | undefined>
  latest(count: number): Promise<ImportJob[]>
}

/** One call to the runner, which is in another Durable Object or another thread. */
export type ImportCall = (method: keyof ImportQueue, args: unknown[]) => Promise<unknown>

export function importQueueOver(call: ImportCall): ImportQueue {
  const remote =
    (_: object, method: keyof ImportQueue) =>
    (...args: unknown[]) =>
      call(method, args)
  return new Proxy({}, { get: remote }) as ImportQueue
}
