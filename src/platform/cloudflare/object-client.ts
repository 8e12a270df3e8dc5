import { type Failure, messageOf, type Outcome } from '../../db/backend'
import { type Batch, toError } from '../../db/database'
import { misconfigured } from '../../domain/core/config'
import { unavailable } from '../../domain/core/errors'
import type { Jurisdiction } from '../../domain/core/placement'
import { type ImportCall, type ImportQueue, importQueueOver } from '../../integrations/import-queue'
import type { Recovery, RecoveryPoint, Task, TaskOutcome } from '../../integrations/shop-objects'
import type { Project } from '../../services/core/project'
import { migrationsOf } from '../../services/core/project-migrations'
import { configOf, type Env } from '../env'
import type { Connected } from '../platform'
import { deploymentOf, isUnknownMethod, PAUSES_WHILE_UPDATING_MS, UPDATING } from './handshake'
import type { Caller, Home, Refusal, ShopStub } from './shop-stub'

type Failed = { failure: Failure }

// A home never changes, so an isolate asks for it once.
const knownHomes = new WeakMap<Env, Map<string, Home>>()

/** Local workerd has no jurisdictions, and a wrangler.toml that names one must still run there. */
function wishedHome(env: Env): Home {
  const { jurisdiction } = configOf(env)
  if (!jurisdiction) return 'anywhere'
  try {
    env.SHOP.jurisdiction(jurisdiction)
    return jurisdiction
  } catch (error) {
    if (messageOf(error).includes('not implemented in workerd')) return 'anywhere'
    throw error
  }
}

async function waitingForUpdate<T extends object>(call: () => Promise<T | Failed>): Promise<T | Failed> {
  const pauses = [...PAUSES_WHILE_UPDATING_MS]
  for (;;) {
    const answer = await call().catch(
      (error: unknown): Failed =>
        isUnknownMethod(error) ? UPDATING : { failure: { kind: 'unavailable', message: messageOf(error) } },
    )
    const pause = 'failure' in answer && answer.failure.kind === 'updating' && pauses.shift()
    if (!pause) return answer
    await scheduler.wait(pause)
  }
}

/** Finds one shop's Durable Objects and calls them. */
export class ObjectClient implements Connected {
  readonly #homes: Map<string, Home>

  constructor(
    private readonly env: Env,
    private readonly shopId: string,
    private readonly origin: string,
    private readonly project: Project,
  ) {
    this.#homes = knownHomes.get(env) ?? new Map()
    knownHomes.set(env, this.#homes)
  }

  run(batch: Batch): Promise<Outcome> {
    return this.#callShop((stub, caller) => stub.serve(batch, caller))
  }

  async recover(point: RecoveryPoint): Promise<Recovery> {
    const answer = await this.#callShop<Recovery>((stub, caller) => stub.recover(point, caller))
    if ('failure' in answer) throw toError(answer.failure)
    return answer
  }

  async perform(task: Task): Promise<TaskOutcome> {
    const answer = await this.#callShop<TaskOutcome>((stub, caller) => stub.perform(task, caller))
    if ('failure' in answer) throw toError(answer.failure)
    return answer
  }

  async jurisdiction(): Promise<Jurisdiction | undefined> {
    const answer = await waitingForUpdate(async () => ({ home: await this.#home() }))
    if ('failure' in answer) throw toError(answer.failure)
    return answer.home === 'anywhere' ? undefined : answer.home
  }

  get imports(): ImportQueue {
    return importQueueOver((method, args) => this.#callImports((object) => object.call(method, args)))
  }

  #stub<Stub>(namespace: DurableObjectNamespace, home: Home): Stub {
    const { location } = configOf(this.env)
    const within = home === 'anywhere' ? namespace : namespace.jurisdiction(home)
    return within.getByName(this.shopId, location && { locationHint: location }) as Stub
  }

  async #home(): Promise<Home> {
    const home =
      this.#homes.get(this.shopId) ??
      (await this.#stub<ShopStub>(this.env.SHOP, 'anywhere').settle(wishedHome(this.env))).home
    this.#homes.set(this.shopId, home)
    return home
  }

  async #callShop<T extends object>(
    call: (stub: ShopStub, caller: Caller) => Promise<T | Refusal>,
  ): Promise<T | Failed> {
    const config = configOf(this.env)
    const caller = { ...deploymentOf(config, await migrationsOf(this.project)), origin: this.origin }
    const send = async (): Promise<T | Failed> => {
      // Most shops have no jurisdiction, and are spared the question.
      const home = config.jurisdiction ? await this.#home() : (this.#homes.get(this.shopId) ?? 'anywhere')
      const answer = await call(this.#stub(this.env.SHOP, home), caller)
      if (!('livesIn' in answer)) return answer
      this.#homes.set(this.shopId, answer.livesIn)
      return send()
    }
    return waitingForUpdate(send)
  }

  async #callImports<T>(call: (object: { call: ImportCall }) => Promise<T>): Promise<T> {
    const { IMPORTS } = this.env
    if (!IMPORTS) throw misconfigured('Imports need the Durable Object binding IMPORTS, of the class ImportObject.')
    const home = (await this.jurisdiction()) ?? 'anywhere'
    try {
      return await call(this.#stub(IMPORTS, home))
    } catch (error) {
      // A deployment restarts the object, which ends the calls that it was answering.
      throw unavailable('imports_unavailable', 'The importer did not answer. Try again shortly.', error)
    }
  }
}
