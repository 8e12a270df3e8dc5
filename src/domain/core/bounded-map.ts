type Slot<Value> = { value: Value; size: number; wasUsed: boolean }

/** To make room, it drops the oldest value that has not been used since its last turn. */
export class BoundedMap<Value> {
  readonly #slots = new Map<string, Slot<Value>>()
  #bytes = 0

  constructor(private readonly mostBytes: number) {}

  get bytes(): number {
    return this.#bytes
  }

  get(key: string): Value | undefined {
    const slot = this.#slots.get(key)
    if (slot) slot.wasUsed = true
    return slot?.value
  }

  /** Does not count as a use. */
  peek(key: string): Value | undefined {
    return this.#slots.get(key)?.value
  }

  /** False for a value that would take over a sixteenth of the room. */
  set(key: string, value: Value, size: number): boolean {
    this.#bytes -= this.#slots.get(key)?.size ?? 0
    this.#slots.delete(key)
    if (size > this.mostBytes / 16) return false
    for (const [oldestKey, oldest] of this.#slots) {
      if (this.#bytes + size <= this.mostBytes) break
      this.#slots.delete(oldestKey)
      if (oldest.wasUsed) this.#slots.set(oldestKey, { ...oldest, wasUsed: false })
      else this.#bytes -= oldest.size
    }
    this.#slots.set(key, { value, size, wasUsed: false })
    this.#bytes += size
    return true
  }
}
