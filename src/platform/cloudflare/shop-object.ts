import { DurableObject } from 'cloudflare:workers'
import { type Backend, messageOf, type Outcome } from '../../db/backend'
import type { Batch } from '../../db/database'
import { embeddedBackend } from '../../db/embedded-backend'
import type { Recovery, RecoveryPoint, Task, TaskOutcome } from '../../integrations/shop-objects'
import type { Project } from '../../services/core/project'
import { migrationsOf } from '../../services/core/project-migrations'
import { configOf, type Env } from '../env'
import { remoteBackend, ShopKeeper } from '../shop-keeper'
import { storeProject } from '../store-project'
import { deploymentOf, isSameDeployment, RESTART_AFTER_MS, UPDATING } from './handshake'
import { ObjectMemory } from './object-memory'
import type { Caller, Home, Refusal, ShopStub } from './shop-stub'

// Lets the answer to the last call leave first.
const RESTART_DELAY_MS = 50

/** One for each shop. It holds the shop's keeper and the embedded database, and serves only its own deployment. */
export class ShopObject extends DurableObject<Env> implements ShopStub {
  readonly #memory = new ObjectMemory(this.ctx.storage, this.env)
  readonly #keeper = new ShopKeeper({
    env: this.env,
    shopId: this.ctx.id.name ?? '',
    project: () => this.project,
    alarm: this.ctx.storage,
    memory: this.#memory,
    openBackend: () => this.openBackend(),
    inBackground: (work) => this.ctx.waitUntil(work),
  })
  #refusingSince?: number
  #isRestarting = false

  async serve(batch: Batch, caller: Caller): Promise<Outcome | Refusal> {
    return (await this.#refusalOf(caller)) ?? this.#keeper.serve(batch, caller.origin)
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
      this.#keeper.openShop().log('error', 'recovering to a point in time', { ...point, undoBookmark })
      await this.#restart('recover to a point in time')
      return { undoBookmark }
    } catch (error) {
      return { refusal: messageOf(error) }
    }
  }

  async perform(task: Task, caller: Caller): Promise<TaskOutcome | Refusal> {
    return (await this.#refusalOf(caller)) ?? this.#keeper.perform(task)
  }

  protected get project(): Project {
    return storeProject()
  }

  override alarm(): Promise<void> {
    return this.#keeper.runJobs()
  }

  protected openBackend(): Backend {
    return remoteBackend(this.env, this.ctx.id.name ?? '') ?? embeddedBackend(this.ctx.storage)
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
}
