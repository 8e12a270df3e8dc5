// Local workerd enforces few of Cloudflare's limits, so the tests count for themselves. `newShop` fails a test that
// has passed one. The figures are the paid plan's defaults, whatever wrangler.toml raises them to.
import { AsyncLocalStorage } from 'node:async_hooks'
import { SQL_LIMITS, sizeOf, usageOf } from './sql-limits'

export const LIMITS = { ...SQL_LIMITS, subrequests: 10_000, 'bytes in an answer from libSQL': 10_000_000 }

const overruns = new Map()
const invocations = new AsyncLocalStorage()

function check(host, limit, used, where) {
  if (used <= LIMITS[limit]) return
  if (!overruns.has(host)) overruns.set(host, new Map())
  overruns.get(host).set(limit, `${used} ${limit}, where production allows ${LIMITS[limit]}: ${where.slice(0, 200)}`)
}

/** The limits that a shop has passed since this was last asked. */
export function takeOverruns(host) {
  const found = [...(overruns.get(host)?.values() ?? [])]
  overruns.delete(host)
  return found
}

/** Runs a request, an alarm or a call to an object, each of which has an allowance of its own. */
export function metered(host, name, act) {
  return invocations.run({ host, name, subrequests: 0 }, act)
}

/** How many the present request or alarm has made. */
export function subrequestsSoFar() {
  return invocations.getStore().subrequests
}

export function countSubrequest() {
  const invocation = invocations.getStore()
  if (invocation) check(invocation.host, 'subrequests', ++invocation.subrequests, invocation.name)
}

function counting(owner, ...methods) {
  for (const method of methods) {
    const original = owner[method].bind(owner)
    owner[method] = (...args) => {
      countSubrequest()
      return original(...args)
    }
  }
}

counting(globalThis, 'fetch')

const counted = new WeakSet()

/** The shop takes a new stub for each call to a Durable Object. */
const CALLS = {
  SHOP: ['getByName'],
  IMPORTS: ['getByName'],
  FILES: ['head', 'get', 'put', 'delete', 'list'],
  IMAGES: ['input', 'info'],
}

export function countCallsTo(bindings) {
  for (const [name, methods] of Object.entries(CALLS)) {
    if (counted.has(bindings[name])) continue
    counted.add(bindings[name])
    counting(bindings[name], ...methods)
  }
}

export function checkStatement(host, query, result, exceptFor) {
  for (const [limit, used] of Object.entries(usageOf(query, result))) {
    if (limit !== exceptFor) check(host, limit, used, query.sql)
  }
}

export function checkedBackend(host, backend) {
  return {
    async run(queries, mode, options) {
      const outcome = await backend.run(queries, mode, options)
      // The database has refused a row itself, and the caller gets a 413 that says so.
      const handled = outcome.failure?.kind === 'too_big' ? 'bytes in a row' : undefined
      for (const [index, query] of queries.entries()) checkStatement(host, query, outcome.results?.[index], handled)
      const limit = 'bytes in an answer from libSQL'
      const answer = outcome.results?.flatMap(({ rows }) => rows.flat()) ?? []
      check(host, limit, sizeOf(answer, LIMITS[limit]), queries.at(-1)?.sql ?? '')
      return outcome
    },
  }
}
