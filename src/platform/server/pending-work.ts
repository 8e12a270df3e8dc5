/** Work that no request waits for, but that a clean stop does. */
export class PendingWork {
  readonly #pending = new Set<Promise<unknown>>()

  readonly add = (work: Promise<unknown>): void => {
    const tracked: Promise<unknown> = work.catch(console.error).finally(() => this.#pending.delete(tracked))
    this.#pending.add(tracked)
  }

  async settled(): Promise<void> {
    while (this.#pending.size > 0) await Promise.all(this.#pending)
  }
}
