import { setTimeout as pause } from 'node:timers/promises'
import { FILES_KEPT_MS, ImportStore } from '../db/import-store'
import { ImportWorkspace } from '../db/import-workspace'
import type { LocalDatabase } from '../db/local-sql'
import type { ImportJob, RequestKey } from '../domain/transfer/imports/job'
import type { Enqueued, ImportCall, ImportQueue } from '../integrations/import-queue'
import type { Project } from '../services/core/project'
import { wakeBy } from './alarm'
import type { Env } from './env'
import { GuardedAlarm } from './guarded-alarm'
import { openShop } from './open-shop'
import type { Alarm } from './platform'

// Each ring of the alarm has its own allowance of CPU time and subrequests.
const STEPS_PER_ALARM = 10

export type ImportHost = { env(): Env; shopId: string; project(): Project; alarm: Alarm; database: LocalDatabase }

/** One for each shop. It runs the shop's imports in turn, so that two cannot create the same product. */
export class ImportRunner implements ImportQueue {
  readonly #store: ImportStore
  readonly #workspace: ImportWorkspace
  readonly #alarm: GuardedAlarm
  #jobEnded = Promise.withResolvers<void>()

  constructor(private readonly host: ImportHost) {
    this.#alarm = new GuardedAlarm(host.alarm)
    this.#store = new ImportStore(host.database.sql)
    this.#workspace = new ImportWorkspace(host.database.sql)
  }

  call(...[method, args]: Parameters<ImportCall>): Promise<unknown> {
    return Reflect.apply(this[method], this, args)
  }

  async addPiece(fileId: string, number: number, records: string): Promise<void> {
    this.#store.addPiece(fileId, number, records)
    if (number === 0) await wakeBy(this.#alarm, Date.now() + FILES_KEPT_MS)
  }

  async addArchivePart(fileId: string, number: number, bytes: Uint8Array): Promise<void> {
    this.#store.addArchivePart(fileId, number, bytes)
  }

  async archivePart(fileId: string, number: number): Promise<Uint8Array | undefined> {
    return this.#store.archivePart(fileId, number)
  }

  async dropFile(fileId: string): Promise<void> {
    this.#store.dropFile(fileId)
  }

  async enqueue(job: ImportJob, request?: RequestKey): Promise<Enqueued> {
    const earlier = request && this.#store.findByRequest(request.key)
    if (earlier) {
      return earlier.fingerprint === request.fingerprint
        ? { outcome: 'repeated', id: earlier.job.id }
        : { outcome: 'key_reused' }
    }
    if (job.status === 'running' && job.file && !this.#store.hasFile(job.file.id)) return { outcome: 'file_gone' }
    this.#store.add(job, request)
    await this.#alarm.setAlarm(Date.now())
    return { outcome: 'added', id: job.id }
  }

  async find(id: string, waitMs: number): Promise<ImportJob | undefined> {
    const until = Date.now() + waitMs
    while (this.#store.isRunning(id) && Date.now() < until) {
      await Promise.race([this.#jobEnded.promise, pause(until - Date.now())])
    }
    return this.#store.find(id)
  }

  async latest(count: number): Promise<ImportJob[]> {
    return this.#store.latest(count)
  }

  runSteps(): Promise<void> {
    return this.#alarm.guard(() => this.#runSteps())
  }

  async #runSteps(): Promise<void> {
    const { runStep } = await import('../services/transfer/imports/run-step')
    const { database } = this.host
    this.#store.forgetPeople()
    for (let step = 0; step < STEPS_PER_ALARM; step++) {
      // Objects may share a thread, as they do locally, and calls between them alone never let a request in.
      await pause(1)
      const job = this.#store.next()
      if (!job) {
        const forgetAt = this.#store.forgetOld()
        return forgetAt === undefined ? undefined : wakeBy(this.#alarm, forgetAt)
      }
      const shop = openShop(this.host.env(), {
        id: this.host.shopId,
        origin: job.origin,
        actor: job.actor,
        project: this.host.project(),
        requestId: job.id,
      })
      const desk = { store: this.#store, workspace: this.#workspace }
      const retryInMs = await runStep(shop, job, desk, (writes) => database.transactionSync(writes))
      if (retryInMs) return this.#alarm.setAlarm(Date.now() + retryInMs)
      if (this.#store.isRunning(job.id)) continue
      this.#jobEnded.resolve()
      this.#jobEnded = Promise.withResolvers()
    }
    await this.#alarm.setAlarm(Date.now())
  }
}
