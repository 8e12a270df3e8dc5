// What a project gives to `createStore`. Each area declares its own seams, and asks for them through `shop.project`.
import { SECOND_MS } from '../../domain/core/durations'
import { ShopError, unavailable } from '../../domain/core/errors'

/** Each option's name and value. An area adds its own by declaration merging. No value may be a function. */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be added to
export interface Seams {}

/** A value, or a function that loads it when it is first needed. */
export type Lazy<T> = T | (() => Promise<T>)

export type ProjectOptions = { [Name in keyof Seams]?: Lazy<Seams[Name]> }

/** Short enough for a buyer to wait for. */
const TIME_ALLOWED_MS = 5 * SECOND_MS

/**
 * Calls a project's own code, which is never done inside a write. A `ShopError` is its way to refuse. Any other
 * error, or no answer in time, becomes a 503 that names what failed. The signal then aborts.
 */
export async function callProject<T>(
  what: string,
  call: (signal: AbortSignal) => T | Promise<T>,
  timeAllowedMs = TIME_ALLOWED_MS,
): Promise<T> {
  const controller = new AbortController()
  const { promise: lateness, reject } = Promise.withResolvers<never>()
  const timer = setTimeout(() => {
    reject(unavailable('extension_failed', `${what} did not answer within ${timeAllowedMs / SECOND_MS} seconds.`))
    controller.abort()
  }, timeAllowedMs)
  try {
    return await Promise.race([call(controller.signal), lateness])
  } catch (error) {
    throw error instanceof ShopError ? error : unavailable('extension_failed', `${what} failed.`, error)
  } finally {
    clearTimeout(timer)
  }
}

export class Project {
  // Values, not promises: one that a finished request made may never settle.
  readonly #loaded = new Map<string, unknown>()

  constructor(readonly options: ProjectOptions = {}) {}

  has(name: keyof Seams): boolean {
    return this.options[name] !== undefined
  }

  async load<Name extends keyof Seams>(name: Name): Promise<Seams[Name] | undefined> {
    const option: unknown = this.options[name]
    if (typeof option !== 'function') return option as Seams[Name] | undefined
    if (!this.#loaded.has(name))
      this.#loaded.set(name, await callProject(`Loading the project's "${name}"`, () => option()))
    return this.#loaded.get(name) as Seams[Name]
  }
}
