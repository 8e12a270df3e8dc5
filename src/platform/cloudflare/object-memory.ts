import { DAY_MS } from '../../domain/core/durations'
import { hasBuiltInProvider } from '../../integrations/built-in-providers'
import { emailSenderFor } from '../../integrations/email'
import { configOf, type Env } from '../env'
import type { Home } from './shop-stub'

type Look = { setup: string; at: number }

/** What a shop's Durable Object knows about itself from one waking to the next, whichever back end has the data. */
export class ObjectMemory {
  #home: Home | undefined
  #origin: string

  constructor(
    private readonly storage: DurableObjectStorage,
    private readonly env: Env,
  ) {
    this.#home = storage.kv.get<Home>('home')
    this.#origin = storage.kv.get<string>('origin') ?? ''
  }

  /** A job has no request from which to tell the shop's address. */
  get origin(): string {
    return this.#origin
  }

  set origin(origin: string) {
    if (origin !== this.#origin) this.storage.kv.put('origin', origin)
    this.#origin = origin
  }

  /** The first answer holds for good: under a jurisdiction the same name is another object, with no data. */
  settle(wish: Home): Home {
    if (!this.#home) {
      // A shop from release 0.1.0 has no home on record, but an address after any write, or the embedded tables.
      this.#home = this.#origin || this.#hasTables() ? 'anywhere' : wish
      this.storage.kv.put('home', this.#home)
    }
    return this.#home
  }

  /**
   * Whether there may be work that no alarm was set for: it was waiting for a provider that is now set up, or came
   * with a libSQL database. As a database can be replaced under its address, a look at one holds for a day.
   */
  mayHaveMissedWork(): boolean {
    const { libsql } = configOf(this.env)
    const last = this.storage.kv.get<Look>('lookedForWork')
    if (libsql) return last?.setup !== this.#setup || Date.now() - last.at > DAY_MS
    return (
      last?.setup !== this.#setup &&
      Boolean(hasBuiltInProvider(this.env) || emailSenderFor(this.env)) &&
      this.#hasTables()
    )
  }

  noteLookForWork(): void {
    const last = this.storage.kv.get<Look>('lookedForWork')
    if (last?.setup === this.#setup && Date.now() - last.at <= DAY_MS) return
    this.storage.kv.put<Look>('lookedForWork', { setup: this.#setup, at: Date.now() })
  }

  /** Until then a nightly backup is planned already, or none is wanted. */
  get backupPlannedUntil(): number {
    const plan = this.storage.kv.get<{ setup: string; until: number }>('backupPlan')
    return plan?.setup === this.#setup ? plan.until : 0
  }

  set backupPlannedUntil(until: number) {
    this.storage.kv.put('backupPlan', { setup: this.#setup, until })
  }

  get #setup(): string {
    const { libsql } = configOf(this.env)
    return JSON.stringify([libsql?.url, hasBuiltInProvider(this.env), Boolean(emailSenderFor(this.env))])
  }

  #hasTables(): boolean {
    return this.storage.sql.exec("SELECT 1 FROM sqlite_master WHERE name = 'migrations'").toArray().length > 0
  }
}
