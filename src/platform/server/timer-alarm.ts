import type { Alarm } from '../platform'

// setTimeout takes 32 bits, and stands still while the machine sleeps. The clock is looked at again after this long.
const LONGEST_WAIT_MS = 60_000
const RETRY_AFTER_MS = 5_000

/** Kept only in memory: a server rings every alarm when it starts, and the work itself is in the database. */
export class TimerAlarm implements Alarm {
  #at?: number
  #timer?: ReturnType<typeof setTimeout>
  #ringing?: Promise<void>
  #isStopped = false

  constructor(private readonly ring: () => Promise<void>) {}

  async getAlarm(): Promise<number | null> {
    return this.#at ?? null
  }

  async setAlarm(time: number): Promise<void> {
    this.#at = time
    this.#wait()
  }

  /** Waits for the work that is under way. */
  async stop(): Promise<void> {
    this.#isStopped = true
    clearTimeout(this.#timer)
    await this.#ringing
  }

  #wait(): void {
    clearTimeout(this.#timer)
    if (this.#at === undefined || this.#ringing || this.#isStopped) return
    this.#timer = setTimeout(() => this.#ringIfDue(), Math.min(Math.max(this.#at - Date.now(), 0), LONGEST_WAIT_MS))
  }

  #ringIfDue(): void {
    if (this.#at === undefined || this.#at > Date.now()) {
      this.#wait()
      return
    }
    this.#at = undefined
    this.#ringing = this.ring()
      .catch((error: unknown) => {
        console.error(error)
        this.#at = Math.min(this.#at ?? Number.POSITIVE_INFINITY, Date.now() + RETRY_AFTER_MS)
      })
      .finally(() => {
        this.#ringing = undefined
        this.#wait()
      })
  }
}
