// Several isolates of one Worker, each with a cache of its own, and a way to the database that a test can watch.
import { storeWith } from '../../src/app'
import { EdgeCache } from '../../src/platform/cache/edge-cache'
import { ObjectClient } from '../../src/platform/cloudflare/object-client'

/** Stands in for the Cache API of one data center. */
export function dataCenter(build = 'one') {
  const items = new Map()
  const store = {
    async put(address, response) {
      items.set(address, { headers: [...response.headers], body: await response.bytes() })
    },
    async match(address) {
      const item = items.get(address)
      return item && new Response(item.body, { headers: item.headers })
    },
  }
  return { build, items, open: async () => store }
}

export class Isolate {
  trips = 0
  /** Replaces each call to the database. It is given the batch, and the function that really sends it. */
  intercept = (batch, send) => send(batch)
  #background = new Set()

  constructor(sharing, options) {
    this.cache = new EdgeCache(() => sharing)
    this.store = storeWith(this.cache, options)
  }

  /** The shop as this isolate serves it. */
  serving(shop, variables) {
    const connect = (address) => {
      const { id, origin, project } = address
      const objects = shop.env.PLATFORM?.connect(address) ?? new ObjectClient(shop.env, id, origin, project)
      const send = objects.run.bind(objects)
      objects.run = (batch) => {
        this.trips++
        return this.intercept(batch, send)
      }
      return objects
    }
    const waitUntil = (work) => {
      const tracked = work.finally(() => this.#background.delete(tracked))
      this.#background.add(tracked)
    }
    const store = { fetch: (request, env) => this.store.fetch(request, env, { waitUntil }) }
    return new shop.constructor(shop.host, { ...shop.env, ...variables, PLATFORM: { connect } }, store)
  }

  /** Waits for what requests have left to the background. */
  async settle() {
    while (this.#background.size > 0) await Promise.all(this.#background)
  }

  async tripsOf(act) {
    const before = this.trips
    await act()
    await this.settle()
    return this.trips - before
  }
}

/** An isolate that keeps nothing, and so gives the true answer. */
export function forgetfulIsolate() {
  const isolate = new Isolate()
  isolate.cache.answers.set = () => false
  isolate.cache.rows.set = () => false
  return isolate
}

export const AWAY = async () => ({ failure: { kind: 'unavailable', message: 'No answer' } })

/** Numbers from 0 up to 1, the same for each seed. */
export function seeded(seed) {
  let state = seed
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return state / 2 ** 32
  }
}
