import type { BoundedMap } from '../../domain/core/bounded-map'
import { audienceKeyOf, wishesOf } from '../../http/cache-keys'
import type { Project } from '../../services/core/project'
import type { Settings } from '../../services/core/settings/schemas'
import type { Env } from '../env'
import { KeptReads, type KeptRows } from './kept-reads'
import { Ledger, LOOK_EVERY_MS } from './ledger'
import { Renewals } from './renewals'

/** How to ask the primary what has changed, and to keep the request alive meanwhile. */
export type Asker = { look(): Promise<unknown>; context: Pick<ExecutionContext, 'waitUntil'> }

type Question = { sentAt: number; doubts: number; isAnswered: Promise<boolean> }

/** How long a visitor waits for a database that may be away, when there is an answer to fall back on. */
const PATIENCE_MS = { usually: 3_000, afterFailure: 500 }
const MOST_AUDIENCES = 1_000
const LONGEST_WISHES = 400

const deployments = new WeakMap<Env, string>()

/** Cloudflare may keep an isolate when only the variables or bindings change. */
export function deploymentOf(env: Env): string {
  const describe = ([name, value]: [string, unknown]): unknown => (typeof value === 'object' ? name : [name, value])
  const known = deployments.get(env) ?? JSON.stringify(Object.entries(env).map(describe).sort())
  deployments.set(env, known)
  return known
}

/** What an isolate knows of one shop under one deployment, and its open question to the database. */
export class ShopWatch {
  readonly ledger = new Ledger()
  readonly renewals = new Renewals(this.ledger)
  readonly reads: KeptReads
  #question?: Question
  #hasFailed = false
  #audiences = new Map<string, string>()
  #audiencesUnder?: Settings

  constructor(
    readonly deployment: string,
    shopId: string,
    rows: BoundedMap<KeptRows>,
  ) {
    this.reads = new KeptReads(rows, shopId, this.ledger)
  }

  /** Asks in the background, if it is time to. */
  askAhead(asker: Asker, now: number): void {
    if (now - this.ledger.lookedAt >= LOOK_EVERY_MS) this.#ask(asker, now)
  }

  /** False if the database is away. Visitors who come together share one question. */
  async ask(asker: Asker): Promise<boolean> {
    const { isAnswered } = this.#ask(asker, Date.now())
    const { promise: lateness, resolve } = Promise.withResolvers<false>()
    const timer = setTimeout(() => resolve(false), PATIENCE_MS[this.#hasFailed ? 'afterFailure' : 'usually'])
    try {
      this.#hasFailed = !(await Promise.race([isAnswered, lateness]))
      return !this.#hasFailed
    } finally {
      clearTimeout(timer)
    }
  }

  /** Undefined until the settings are known. A promise only the first time that these wishes are seen. */
  audienceOf(request: Request, project: Project): string | undefined | Promise<string> {
    const { settings } = this.ledger
    if (!settings) return undefined
    if (settings !== this.#audiencesUnder || this.#audiences.size >= MOST_AUDIENCES) this.#audiences = new Map()
    this.#audiencesUnder = settings
    const [audiences, wishes] = [this.#audiences, wishesOf(request)]
    return (
      audiences.get(wishes) ??
      audienceKeyOf(request, settings, project).then((audience) => {
        if (wishes.length <= LONGEST_WISHES) audiences.set(wishes, audience)
        return audience
      })
    )
  }

  #ask({ look, context }: Asker, now: number): Question {
    const { doubts } = this.ledger
    const open = this.#question
    if (open && open.doubts === doubts && now - open.sentAt < LOOK_EVERY_MS) return open
    const settle = (isAnswered: boolean): boolean => {
      if (this.#question === question) this.#question = undefined
      this.#hasFailed = !isAnswered
      return isAnswered
    }
    const isAnswered = look().then(
      () => settle(true),
      () => settle(false),
    )
    const question: Question = { sentAt: now, doubts, isAnswered }
    this.#question = question
    context.waitUntil(isAnswered)
    return question
  }
}
