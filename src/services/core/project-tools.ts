import type { Shop } from './shop'

/** The second argument of a project's functions. The signal aborts when their time is up. */
export type ProjectTools = { shop: Shop; signal: AbortSignal }

/** A `commit` in a project's code must not be taken for the answer to the request that it runs in. */
export function projectTools(shop: Shop, signal: AbortSignal): ProjectTools {
  return { shop: { ...shop, once: undefined }, signal }
}
