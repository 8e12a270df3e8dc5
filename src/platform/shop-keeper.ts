import pLimit from 'p-limit'
import { type Backend, type Failure, isUnavailable, messageOf, type Outcome } from '../db/backend'
import { BoundedBackend, TIMEOUT_MS } from '../db/bounded-backend'
import type { Batch, Wake } from '../db/database'
import { libsqlCall } from '../db/libsql-backend'
import { claimDatabase, migrate } from '../db/migrate'
import { retrying } from '../db/retrying'
import { UPGRADE_WORK_LEFT } from '../db/upgrade-work'
import { SYSTEM } from '../domain/core/access'
import { databaseUrlFor } from '../domain/core/config'
import { hasFileStorage } from '../integrations/folder'
import type { Task, TaskOutcome } from '../integrations/shop-objects'
import type { Project } from '../services/core/project'
import { migrationsOf } from '../services/core/project-migrations'
import type { Shop } from '../services/core/shop'
import type { Job, JobTools } from '../services/jobs'
import { wakeBy } from './alarm'
import { type PlannerMemory, planBackupAfter } from './backup-planner'
import { configOf, type Env } from './env'
import { GuardedAlarm, RETRY_AFTER_MS } from './guarded-alarm'
import { openShop } from './open-shop'
import type { Alarm } from './platform'

/** What a keeper knows from one start to the next, whichever back end has the data. */
export type KeeperMemory = PlannerMemory & {
  origin: string
  mayHaveMissedWork(): boolean
  noteLookForWork(): void
}

export type KeeperHost = {
  env: Env
  shopId: string
  project(): Project
  alarm: Alarm
  memory: KeeperMemory
  openBackend(): Backend
  inBackground(work: Promise<unknown>): void
}

function earliest(wakes: Wake[]): number {
  return Math.min(...wakes.map(({ at }) => at))
}

/** A write whose reply was lost may have returned rows. */
function mayHaveRows(outcome: Outcome, index: number): boolean {
  return 'results' in outcome ? Boolean(outcome.results[index]?.rows.length) : isUnavailable(outcome)
}

/** Undefined without LIBSQL_URL. */
export function remoteBackend(env: Env, shopId: string): Backend | undefined {
  const { libsql } = configOf(env)
  if (!libsql) return undefined
  const target = { url: databaseUrlFor(libsql.url, shopId), authToken: libsql.authToken }
  return new BoundedBackend(retrying(libsqlCall(target)))
}

/** One for each shop: its database or the gate to it, its migrations, and its background jobs. */
export class ShopKeeper {
  readonly #inTurn = pLimit(1)
  readonly #alarm: GuardedAlarm
  #backend?: Backend
  #preparing?: Promise<Failure | undefined>

  constructor(private readonly host: KeeperHost) {
    this.#alarm = new GuardedAlarm(host.alarm)
  }

  serve(batch: Batch, origin: string): Promise<Outcome> {
    if (batch.mode === 'write') this.host.memory.origin = origin
    return this.#run(batch)
  }

  async perform(task: Task): Promise<TaskOutcome> {
    const { performTask } = await import('../services/transfer/backup/backup-tasks')
    const perform = (): Promise<TaskOutcome> => performTask(this.openShop(), task)
    return task.takesTurn ? this.#inTurn(perform) : perform()
  }

  runJobs(): Promise<void> {
    return this.#alarm.guard(() => this.#runJobs())
  }

  async #runJobs(): Promise<void> {
    this.host.memory.noteLookForWork()
    const { jobs } = await import('../services/jobs')
    const { isClosedForRestore, restoreOrBackUp } = await import('../services/transfer/backup/backup-jobs')
    // If the database is away, each job finds that out for itself, and asks to be run again.
    const isClosed = await isClosedForRestore(this.openShop()).catch(() => false)
    const due: Record<string, Job> = {
      ...(!isClosed && jobs),
      restoreOrBackUp: (shop) => this.#inTurn(restoreOrBackUp, shop),
    }
    await Promise.all(
      Object.entries(due).map(async ([name, job]) => {
        const shop = this.openShop()
        const nextAt = await job(shop, this.#toolsFor(shop)).catch((error: unknown) => {
          shop.log('error', 'job failed', { job: name, error })
          return Date.now() + RETRY_AFTER_MS
        })
        if (nextAt !== undefined) await wakeBy(this.#alarm, nextAt)
      }),
    )
  }

  openShop(primary = (batch: Batch): Promise<Outcome> => this.#run(batch)): Shop {
    const { env, shopId, memory, project } = this.host
    return openShop(env, { id: shopId, origin: memory.origin, actor: SYSTEM, project: project(), primary })
  }

  async #run(batch: Batch): Promise<Outcome> {
    const failure = await this.#ready()
    return failure ? { failure } : this.#runNow(batch)
  }

  #toolsFor(shop: Shop): JobTools {
    return {
      inBackground: (work) =>
        this.host.inBackground(work.catch((error: unknown) => shop.log('error', 'background work failed', { error }))),
      renderEmail: async (draft) => (await import('../views/email/render-email')).renderEmail(draft),
      makePdf: async (from, document) => (await import('../views/documents/document-pdf')).documentPdf(from, document),
    }
  }

  get #database(): Backend {
    this.#backend ??= this.host.openBackend()
    return this.#backend
  }

  /** All first requests wait for the same preparation. After a failure the next request starts it again. */
  async #ready(): Promise<Failure | undefined> {
    this.#preparing ??= this.#prepare()
    const preparing = this.#preparing
    const failure = await preparing
    if (failure && this.#preparing === preparing) this.#preparing = undefined
    return failure
  }

  async #prepare(): Promise<Failure | undefined> {
    const { hosts, libsql, demo } = configOf(this.host.env)
    const mayHaveMissedWork = this.host.memory.mayHaveMissedWork()
    const mustClaim = libsql && hosts.length > 0
    const failure =
      (await migrate(this.#database)) ??
      (mustClaim ? await claimDatabase(this.#database, this.host.shopId) : undefined) ??
      (await this.#migrateProject())
    if (failure) return failure
    if (demo) await this.#fillWithDemo()
    await this.#startUpgradeWork()
    if (mayHaveMissedWork) await wakeBy(this.#alarm, Date.now() + RETRY_AFTER_MS)
    this.host.memory.noteLookForWork()
    return undefined
  }

  async #migrateProject(): Promise<Failure | undefined> {
    if (!this.host.project().has('migrations')) return undefined
    const { migrateProject } = await import('../db/project-migrations')
    // A rejection would be kept for good, and a failure is tried again.
    return migrationsOf(this.host.project()).then(
      (migrations) => migrateProject(this.#database, migrations),
      (error: unknown) => ({ kind: 'misconfigured', message: messageOf(error) }),
    )
  }

  /** What a migration cannot do in one transaction. The first request waits for one run, and the alarm does the rest. */
  async #startUpgradeWork(): Promise<void> {
    const outcome = await this.#database.run([UPGRADE_WORK_LEFT], 'read')
    if ('results' in outcome && !outcome.results[0]?.rows.length) return
    await wakeBy(this.#alarm, Date.now())
    const shop = this.openShop((batch) => this.#runNow(batch))
    const { isClosedForRestore } = await import('../services/transfer/backup/backup-jobs')
    if (await isClosedForRestore(shop).catch(() => true)) return
    const { upgradeJobs } = await import('../services/jobs')
    for (const job of Object.values(upgradeJobs)) {
      await job(shop).catch((error: unknown) => shop.log('error', 'upgrade work left to the alarm', { error }))
    }
  }

  async #fillWithDemo(): Promise<void> {
    const shop = this.openShop((batch) => this.#runNow(batch))
    const { fillWithDemo } = await import('../services/transfer/demo/fill-with-demo')
    await fillWithDemo(shop).catch((error: unknown) => shop.log('error', 'demo catalog failed', { error }))
  }

  async #runNow(batch: Batch): Promise<Outcome> {
    const outcome = await this.#runAndWake(batch)
    if (batch.mode === 'write' && 'results' in outcome && hasFileStorage(this.host.env)) {
      await planBackupAfter(batch, this.host.memory, () => this.openShop((plan) => this.#runAndWake(plan)))
    }
    return outcome
  }

  async #runAndWake({ queries, mode, wakes = [], ...options }: Batch): Promise<Outcome> {
    if (wakes.length === 0) return this.#database.run(queries, mode, options)
    // Before, in case this process dies once a remote write has landed; after, in case the alarm rang too soon.
    if (configOf(this.host.env).libsql)
      await wakeBy(this.#alarm, Math.max(earliest(wakes), Date.now() + TIMEOUT_MS.write))
    const outcome = await this.#database.run(queries, mode, options)
    const needed = wakes.filter(({ ifRowsOf }) => ifRowsOf === undefined || mayHaveRows(outcome, ifRowsOf))
    if (needed.length > 0) await wakeBy(this.#alarm, earliest(needed))
    return outcome
  }
}
