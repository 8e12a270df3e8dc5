import { DurableObject } from 'cloudflare:workers'
import pLimit from 'p-limit'
import { type Backend, type Failure, isUnavailable, messageOf, type Outcome } from '../db/backend'
import { BoundedBackend, TIMEOUT_MS } from '../db/bounded-backend'
import type { Batch, Wake } from '../db/database'
import { embeddedBackend } from '../db/embedded-backend'
import { libsqlCall } from '../db/libsql-backend'
import { claimDatabase, migrate } from '../db/migrate'
import { retrying } from '../db/retrying'
import { changesSettings, changesShop } from '../db/shop-changes'
import { UPGRADE_WORK_LEFT } from '../db/upgrade-work'
import { SYSTEM } from '../domain/core/access'
import { databaseUrlFor } from '../domain/core/config'
import { hasFileStorage } from '../integrations/folder'
import type { Recovery, RecoveryPoint, Task, TaskOutcome } from '../integrations/shop-objects'
import type { Project } from '../services/core/project'
import { migrationsOf } from '../services/core/project-migrations'
import type { Shop } from '../services/core/shop'
import type { Job, JobTools } from '../services/jobs'
import { wakeBy } from './alarm'
import { configOf, type Env } from './env'
import { deploymentOf, isSameDeployment, RESTART_AFTER_MS, UPDATING } from './handshake'
import { ObjectMemory } from './object-memory'
import { openShop } from './open-shop'
import type { Caller, Home, Refusal, ShopStub } from './shop-stub'
import { storeProject } from './store-project'

const RETRY_JOB_AFTER_MS = 30_000

// Lets the answer to the last call leave first.
const RESTART_DELAY_MS = 50

function earliest(wakes: Wake[]): number {
  return Math.min(...wakes.map(({ at }) => at))
}

/** A write whose reply was lost may have returned rows. */
function mayHaveRows(outcome: Outcome, index: number): boolean {
  return 'results' in outcome ? Boolean(outcome.results[index]?.rows.length) : isUnavailable(outcome)
}

/** One for each shop: its database or the gate to it, its migrations, and the alarm that runs its background jobs. */
export class ShopObject extends DurableObject<Env> implements ShopStub {
  #backend?: Backend
  #preparing?: Promise<Failure | undefined>
  readonly #memory = new ObjectMemory(this.ctx.storage, this.env)
  readonly #inTurn = pLimit(1)
  #refusingSince?: number
  #isRestarting = false

  async serve(batch: Batch, caller: Caller): Promise<Outcome | Refusal> {
    const refusal = await this.#refusalOf(caller)
    if (refusal) return refusal
    if (batch.mode === 'write') this.#memory.origin = caller.origin
    return this.#run(batch)
  }

  /** What release 0.1.0 calls. It would write without the rules that came since, and answers this with a 503. */
  async run(): Promise<Outcome> {
    return { failure: { ...UPDATING.failure, kind: 'unavailable' } }
  }

  async settle(wish: Home): Promise<{ home: Home }> {
    return { home: this.#memory.settle(wish) }
  }

  async recover(point: RecoveryPoint, caller: Caller): Promise<Recovery | Refusal> {
    const refusal = await this.#refusalOf(caller)
    if (refusal) return refusal
    const { storage } = this.ctx
    try {
      const bookmark = 'time' in point ? await storage.getBookmarkForTime(point.time) : point.bookmark
      const undoBookmark = await storage.onNextSessionRestoreBookmark(bookmark)
      // The answer may be lost in the restart.
      this.#openShop().log('error', 'recovering to a point in time', { ...point, undoBookmark })
      await this.#restart('recover to a point in time')
      return { undoBookmark }
    } catch (error) {
      return { refusal: messageOf(error) }
    }
  }

  async perform(task: Task, caller: Caller): Promise<TaskOutcome | Refusal> {
    const refusal = await this.#refusalOf(caller)
    if (refusal) return refusal
    const { performTask } = await import('../services/transfer/backup/backup-tasks')
    const perform = (): Promise<TaskOutcome> => performTask(this.#openShop(), task)
    return task.takesTurn ? this.#inTurn(perform) : perform()
  }

  protected get project(): Project {
    return storeProject()
  }

  override async alarm(): Promise<void> {
    this.#memory.noteLookForWork()
    const { jobs } = await import('../services/jobs')
    const { isClosedForRestore, restoreOrBackUp } = await import('../services/transfer/backup/backup-jobs')
    // If the database is away, each job finds that out for itself, and asks to be run again.
    const isClosed = await isClosedForRestore(this.#openShop()).catch(() => false)
    const due: Record<string, Job> = {
      ...(!isClosed && jobs),
      restoreOrBackUp: (shop) => this.#inTurn(restoreOrBackUp, shop),
    }
    await Promise.all(
      Object.entries(due).map(async ([name, job]) => {
        const shop = this.#openShop()
        const nextAt = await job(shop, this.#toolsFor(shop)).catch((error: unknown) => {
          shop.log('error', 'job failed', { job: name, error })
          return Date.now() + RETRY_JOB_AFTER_MS
        })
        if (nextAt !== undefined) await wakeBy(this.ctx.storage, nextAt)
      }),
    )
  }

  async #refusalOf(caller: Caller): Promise<Refusal | undefined> {
    const own = deploymentOf(configOf(this.env), await migrationsOf(this.project))
    const home = this.#memory.settle('anywhere')
    if (home !== 'anywhere') return { livesIn: home }
    if (this.#isRestarting) return UPDATING
    if (isSameDeployment(caller, own)) {
      this.#refusingSince = undefined
      return undefined
    }
    this.#refusingSince ??= Date.now()
    // Refused calls keep an object busy, and Cloudflare lets a busy one keep its old code and variables for minutes.
    if (Date.now() - this.#refusingSince >= RESTART_AFTER_MS) void this.#restart('take up the latest deployment')
    return UPDATING
  }

  async #restart(purpose: string): Promise<void> {
    this.#isRestarting = true
    await this.ctx.storage.sync()
    setTimeout(() => this.ctx.abort(`Restarting to ${purpose}`), RESTART_DELAY_MS)
  }

  async #run(batch: Batch): Promise<Outcome> {
    const failure = await this.#ready()
    return failure ? { failure } : this.#runNow(batch)
  }

  #toolsFor(shop: Shop): JobTools {
    return {
      inBackground: (work) =>
        this.ctx.waitUntil(work.catch((error: unknown) => shop.log('error', 'background work failed', { error }))),
      renderEmail: async (draft) => (await import('../views/email/render-email')).renderEmail(draft),
      makePdf: async (from, document) => (await import('../views/documents/document-pdf')).documentPdf(from, document),
    }
  }

  get #shopId(): string {
    return this.ctx.id.name ?? ''
  }

  get #database(): Backend {
    this.#backend ??= this.openBackend()
    return this.#backend
  }

  protected openBackend(): Backend {
    const { libsql } = configOf(this.env)
    if (!libsql) return embeddedBackend(this.ctx.storage)
    const target = { url: databaseUrlFor(libsql.url, this.#shopId), authToken: libsql.authToken }
    return new BoundedBackend(retrying(libsqlCall(target)))
  }

  #openShop(primary = (batch: Batch): Promise<Outcome> => this.#run(batch)): Shop {
    return openShop(this.env, {
      id: this.#shopId,
      origin: this.#memory.origin,
      actor: SYSTEM,
      project: this.project,
      primary,
    })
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
    const { hosts, libsql, demo } = configOf(this.env)
    const mayHaveMissedWork = this.#memory.mayHaveMissedWork()
    const mustClaim = libsql && hosts.length > 0
    const failure =
      (await migrate(this.#database)) ??
      (mustClaim ? await claimDatabase(this.#database, this.#shopId) : undefined) ??
      (await this.#migrateProject())
    if (failure) return failure
    if (demo) await this.#fillWithDemo()
    await this.#startUpgradeWork()
    if (mayHaveMissedWork) await wakeBy(this.ctx.storage, Date.now() + RETRY_JOB_AFTER_MS)
    this.#memory.noteLookForWork()
    return undefined
  }

  async #migrateProject(): Promise<Failure | undefined> {
    if (!this.project.has('migrations')) return undefined
    const { migrateProject } = await import('../db/project-migrations')
    // A rejection would be kept for good, and a failure is tried again.
    return migrationsOf(this.project).then(
      (migrations) => migrateProject(this.#database, migrations),
      (error: unknown) => ({ kind: 'misconfigured', message: messageOf(error) }),
    )
  }

  /** What a migration cannot do in one transaction. The first request waits for one run, and the alarm does the rest. */
  async #startUpgradeWork(): Promise<void> {
    const outcome = await this.#database.run([UPGRADE_WORK_LEFT], 'read')
    if ('results' in outcome && !outcome.results[0]?.rows.length) return
    await wakeBy(this.ctx.storage, Date.now())
    const shop = this.#openShop((batch) => this.#runNow(batch))
    const { isClosedForRestore } = await import('../services/transfer/backup/backup-jobs')
    if (await isClosedForRestore(shop).catch(() => true)) return
    const { upgradeJobs } = await import('../services/jobs')
    for (const job of Object.values(upgradeJobs)) {
      await job(shop).catch((error: unknown) => shop.log('error', 'upgrade work left to the alarm', { error }))
    }
  }

  async #fillWithDemo(): Promise<void> {
    const shop = this.#openShop((batch) => this.#runNow(batch))
    const { fillWithDemo } = await import('../services/transfer/demo/fill-with-demo')
    await fillWithDemo(shop).catch((error: unknown) => shop.log('error', 'demo catalog failed', { error }))
  }

  async #runNow(batch: Batch): Promise<Outcome> {
    const outcome = await this.#runAndWake(batch)
    if (batch.mode === 'write' && 'results' in outcome && hasFileStorage(this.env) && changesShop(batch.queries)) {
      // New settings may have moved the night, or switched backups on or off.
      if (changesSettings(batch.queries)) this.#memory.backupPlannedUntil = 0
      if (Date.now() >= this.#memory.backupPlannedUntil) await this.#planBackup()
    }
    return outcome
  }

  /** The first change of a day sets the alarm for the night, so a shop in which nothing happens sleeps on. */
  async #planBackup(): Promise<void> {
    const shop = this.#openShop((batch) => this.#runAndWake(batch))
    const { planNightlyBackup } = await import('../services/transfer/backup/plan-nightly')
    try {
      this.#memory.backupPlannedUntil = await planNightlyBackup(shop)
    } catch (error) {
      shop.log('warn', 'planning a backup left to the next change', { error })
    }
  }

  async #runAndWake({ queries, mode, wakes = [], ...options }: Batch): Promise<Outcome> {
    if (wakes.length === 0) return this.#database.run(queries, mode, options)
    // Before, in case this object dies once a remote write has landed; after, in case the alarm rang too soon.
    if (configOf(this.env).libsql)
      await wakeBy(this.ctx.storage, Math.max(earliest(wakes), Date.now() + TIMEOUT_MS.write))
    const outcome = await this.#database.run(queries, mode, options)
    const needed = wakes.filter(({ ifRowsOf }) => ifRowsOf === undefined || mayHaveRows(outcome, ifRowsOf))
    if (needed.length > 0) await wakeBy(this.ctx.storage, earliest(needed))
    return outcome
  }
}
