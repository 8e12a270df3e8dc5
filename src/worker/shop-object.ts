import { DurableObject } from 'cloudflare:workers'
import { type Backend, type Failure, isUnavailable, type Outcome } from '../db/backend'
import { BoundedBackend, TIMEOUT_MS } from '../db/bounded-backend'
import type { Batch, Wake } from '../db/database'
import { embeddedBackend } from '../db/embedded-backend'
import { libsqlCall } from '../db/libsql-backend'
import { claimDatabase, migrate } from '../db/migrate'
import { retrying } from '../db/retrying'
import { SYSTEM } from '../domain/access'
import { databaseUrlFor } from '../domain/config'
import { emailSenderFor } from '../integrations/email'
import type { JobTools } from '../services/jobs'
import type { Shop } from '../services/shop'
import { wakeBy } from './alarm'
import { configOf, type Env, type ShopStub } from './env'
import { openShop } from './open-shop'

const RETRY_JOB_AFTER_MS = 30_000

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
  #origin = this.ctx.storage.kv.get<string>('origin') ?? ''

  async run(batch: Batch, origin: string): Promise<Outcome> {
    // A job has no request from which to tell the shop's address.
    if (origin !== this.#origin && batch.mode === 'write') {
      this.#origin = origin
      this.ctx.storage.kv.put('origin', origin)
    }
    const failure = await this.#ready()
    return failure ? { failure } : this.#runNow(batch)
  }

  override async alarm(): Promise<void> {
    const { jobs } = await import('../services/jobs')
    await Promise.all(
      Object.entries(jobs).map(async ([name, job]) => {
        const shop = this.#openShop((batch) => this.run(batch, this.#origin))
        const nextAt = await job(shop, this.#toolsFor(shop)).catch((error: unknown) => {
          shop.log('error', 'job failed', { job: name, error })
          return Date.now() + RETRY_JOB_AFTER_MS
        })
        if (nextAt !== undefined) await wakeBy(this.ctx.storage, nextAt)
      }),
    )
  }

  #toolsFor(shop: Shop): JobTools {
    return {
      inBackground: (work) =>
        this.ctx.waitUntil(work.catch((error: unknown) => shop.log('error', 'background work failed', { error }))),
      renderEmail: async (draft) => (await import('../views/email/render-email')).renderEmail(draft),
    }
  }

  get #shopId(): string {
    return this.ctx.id.name ?? ''
  }

  get #database(): Backend {
    this.#backend ??= this.#connect()
    return this.#backend
  }

  #connect(): Backend {
    const { libsql } = configOf(this.env)
    if (!libsql) return embeddedBackend(this.ctx.storage)
    const target = { url: databaseUrlFor(libsql.url, this.#shopId), authToken: libsql.authToken }
    return new BoundedBackend(retrying(libsqlCall(target)))
  }

  #openShop(primary: (batch: Batch) => Promise<Outcome>): Shop {
    return openShop(this.env, { id: this.#shopId, origin: this.#origin, actor: SYSTEM, primary })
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
    const mustClaim = libsql && hosts.length > 0
    const failure =
      (await migrate(this.#database)) ?? (mustClaim && (await claimDatabase(this.#database, this.#shopId)))
    if (failure) return failure
    if (demo) await this.#fillWithDemo()
    // A libSQL database may come with work that no alarm of this object knows about, and so may a new email provider.
    if (libsql || emailSenderFor(this.env)) await wakeBy(this.ctx.storage, Date.now() + RETRY_JOB_AFTER_MS)
    return undefined
  }

  async #fillWithDemo(): Promise<void> {
    const shop = this.#openShop((batch) => this.#runNow(batch))
    const { fillWithDemo } = await import('../services/demo/fill-with-demo')
    await fillWithDemo(shop).catch((error: unknown) => shop.log('error', 'demo catalog failed', { error }))
  }

  async #runNow({ queries, mode, wakes = [], ...options }: Batch): Promise<Outcome> {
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
