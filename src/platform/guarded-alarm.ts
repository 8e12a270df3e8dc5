import type { Alarm } from './platform'

export const RETRY_AFTER_MS = 30_000

/**
 * Setting an alarm replaces the one that is ringing, so work that then died would not run again before the new time.
 * While work runs, this sets the alarm no later than a retry, and moves it to the time that was asked for afterward.
 */
export class GuardedAlarm implements Alarm {
  #running = 0
  #askedFor?: number

  constructor(private readonly alarm: Alarm) {}

  async getAlarm(): Promise<number | null> {
    return this.#askedFor ?? this.alarm.getAlarm()
  }

  async setAlarm(time: number): Promise<void> {
    const retryAt = Date.now() + RETRY_AFTER_MS
    const isGuarded = this.#askedFor !== undefined
    this.#askedFor = this.#running > 0 && time > retryAt ? time : undefined
    if (this.#askedFor === undefined) await this.alarm.setAlarm(time)
    else if (!isGuarded) await this.alarm.setAlarm(retryAt)
  }

  async guard(work: () => Promise<void>): Promise<void> {
    this.#running++
    try {
      await work()
    } catch (error) {
      // The retry stands, and finds out for itself when there is more to do.
      this.#askedFor = undefined
      throw error
    } finally {
      this.#running--
    }
    if (this.#askedFor !== undefined) await this.setAlarm(this.#askedFor)
  }
}
