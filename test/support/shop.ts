import { createExecutionContext, evictDurableObject, runInDurableObject } from 'cloudflare:test'
import { env as baseEnv } from 'cloudflare:workers'
import { inject, onTestFinished, vi } from 'vitest'
import { createStore } from '../../src/app'
import { SYSTEM } from '../../src/domain/core/access'
import { databaseUrlFor } from '../../src/domain/core/config'
import { deploymentOf } from '../../src/platform/cloudflare/handshake'
import { configOf } from '../../src/platform/env'
import { openShop } from '../../src/platform/open-shop'
import { storeProject } from '../../src/platform/store-project'
import { Project } from '../../src/services/core/project'
import { countCallsTo, metered, takeOverruns } from './production-limits'
import { envByShop, finishedShops, projectByShop } from './shop-registry'
import { toReply, Visitor } from './visitor'
import worker from './worker'

export const ADMIN_KEY = 'test-admin-key-0123456789abcdef0123456789'
export const PASSWORD = 'correct horse battery'

const sqld = inject('sqld')
export const backend = baseEnv.PLATFORM ? 'file' : sqld ? 'libsql' : 'embedded'

// The rest of the base environment comes from a developer's .dev.vars, which must not reach a test.
const bindings = Object.fromEntries(Object.entries(baseEnv).filter(([, value]) => typeof value !== 'string'))
if (!bindings.PLATFORM) countCallsTo(bindings)

let addresses = 0

class TestShop {
  constructor(host, env, store) {
    this.host = host
    this.origin = `https://${host}`
    this.env = env
    this.store = store
    this.basePath = env.BASE_PATH ?? ''
    this.api = this.client({ Authorization: `Bearer ${ADMIN_KEY}` })
    this.guest = this.client({ 'CF-Connecting-IP': this.newAddress() })
  }

  /** A client address for rate limits to count. Nothing is ever sent to it. */
  newAddress() {
    addresses++
    return `127.1.${addresses >> 8}.${addresses & 255}`
  }

  fetch(path, init) {
    return this.send(path, init, (response) => response)
  }

  /** `read` runs within the request's allowance, since a body that streams goes on making subrequests. */
  send(path, init, read) {
    const request = new Request(new URL(path, this.origin), { duplex: 'half', ...init })
    // Only workerd's Request takes it as an option.
    if (init?.cf && !request.cf) request.cf = init.cf
    const answer = async () => read(await this.store.fetch(request, this.env, createExecutionContext()))
    return metered(this.host, `${request.method} ${path}`, answer)
  }

  /** The same shop, as a Worker with other variables or bindings sees it. */
  withEnv(changes) {
    return new TestShop(this.host, { ...this.env, ...changes }, this.store)
  }

  /** Like `withEnv`, and the shop's Durable Object starts again with the changes too. */
  async redeploy(changes) {
    const shop = this.withEnv(changes)
    envByShop.set(this.host, shop.env)
    await evictDurableObject(this.stub)
    return shop
  }

  /** Runs after each test, which fails if it has passed a limit of production. */
  async finish() {
    await runInDurableObject(this.stub, (_object, state) => state.storage.deleteAlarm())
    const overruns = takeOverruns(this.host)
    if (overruns.length > 0) throw new Error(overruns.join('\n'))
  }

  /** Gives `{ status, headers, text, bytes, body, location }`. */
  request(path, init) {
    return this.send(path, init, toReply)
  }

  /** A JSON client for paths under /api/v1. */
  client(defaults) {
    const send = (method, path, body, headers) =>
      this.request(`${this.basePath}/api/v1${path}`, {
        method,
        headers: { ...(body !== undefined && { 'Content-Type': 'application/json' }), ...defaults, ...headers },
        body: JSON.stringify(body),
      })
    return {
      get: (path, headers) => send('GET', path, undefined, headers),
      post: (path, body, headers) => send('POST', path, body, headers),
      patch: (path, body, headers) => send('PATCH', path, body, headers),
      delete: (path, headers) => send('DELETE', path, undefined, headers),
    }
  }

  /** Posts as the operator, and gives the body of what must be a success. */
  async create(path, body) {
    const reply = await this.api.post(path, body)
    if (reply.status >= 300) throw new Error(`POST ${path} answered ${reply.status}: ${reply.text}`)
    return reply.body
  }

  /** Every item of a list, through all its pages. */
  async listAll(path) {
    const items = []
    for (let cursor = ''; cursor !== null; ) {
      const { body } = await this.api.get(`${path}${path.includes('?') ? '&' : '?'}cursor=${cursor}`)
      items.push(...body.data)
      cursor = body.next
    }
    return items
  }

  /** Variant fields may be given at the top for a product with one variant. Adds `variantId`, the first one's. */
  async addProduct(fields = {}) {
    const {
      unitPrice = 1000,
      unitsInStock = 10,
      sku,
      trackStock,
      taxClass,
      weightGrams,
      compareAtPrice,
      ...product
    } = fields
    const variants = [{ unitPrice, unitsInStock, sku, trackStock, taxClass, weightGrams, compareAtPrice }]
    const created = await this.create('/products', { name: 'Lamp', variants, ...product })
    return { ...created, variantId: created.variants[0].id }
  }

  async variant(id) {
    return (await this.api.get(`/variants/${id}`)).body
  }

  visitor(headers) {
    return new Visitor(this, headers)
  }

  /** A browser with the operator's key, which saves hashing a password where the session does not matter. */
  operator() {
    return this.visitor({ Authorization: `Bearer ${ADMIN_KEY}` })
  }

  async signedInStaff(role = 'owner', email = `${role}@example.com`) {
    const member = await this.create('/staff', { email, role, password: PASSWORD })
    const visitor = this.visitor()
    await visitor.post(`${this.basePath}/admin/login`, { email, password: PASSWORD })
    return Object.assign(visitor, { member })
  }

  get stub() {
    return this.env.SHOP.getByName(this.host)
  }

  /** What this shop's Worker tells its Durable Object about itself. */
  get caller() {
    return { ...deploymentOf(configOf(this.env)), origin: this.origin }
  }

  /** Runs the background jobs now, as the alarm would. */
  runAlarm() {
    return runInDurableObject(this.stub, (object) => object.alarm())
  }

  /** The context that services take, for what cannot be seen through HTTP. */
  context(actor = SYSTEM) {
    return openShop(this.env, { id: this.host, origin: this.origin, actor, project: projectByShop.get(this.host) })
  }

  /** Runs SQL behind the shop's back, and gives the rows as arrays. */
  async sql(sql, ...args) {
    return (await this.context().db.write([{ sql, args }], { changesCatalog: true }))[0].rows
  }
}

async function administerSqld(host, method, suffix = '') {
  const response = await fetch(databaseUrlFor(`${sqld.adminUrl}/v1/namespaces/{shop}${suffix}`, host), {
    method,
    headers: { 'Content-Type': 'application/json' },
    body: '{}',
  })
  if (!response.ok) throw new Error(`sqld answered ${response.status}: ${await response.text()}`)
}

const projectOfStore = new WeakMap()

/** Like `createStore`, for `newShop`. Only the shops that are made with it get its options in their Durable Objects. */
export function testStore(options) {
  const store = createStore(options)
  projectOfStore.set(store, storeProject())
  return store
}

/** A new, empty shop with a host and a database of its own. Call it in a test or in `beforeEach`. */
export async function newShop(variables = {}, store = worker, domain = 'test') {
  const host = `shop-${crypto.randomUUID().slice(0, 13)}.${domain}`
  if (sqld) await administerSqld(host, 'POST', '/create')
  const env = {
    ...bindings,
    COOKIE_SECRET: 'test-cookie-secret-0123456789abcdef012345',
    ADMIN_API_KEY: ADMIN_KEY,
    SHOP_HOSTS: host,
    LOG_LEVEL: 'error',
    VIES_API_URL: `${inject('standIns')}/vies/${host}`,
    ...(sqld && { LIBSQL_URL: `${sqld.url}/{shop}/` }),
    ...variables,
  }
  envByShop.set(host, env)
  projectByShop.set(host, projectOfStore.get(store) ?? new Project())
  const shop = new TestShop(host, env, store)
  onTestFinished(async () => {
    vi.useRealTimers()
    finishedShops.push(host)
    // Each database holds files open. The latest few stay, since their jobs may still be running.
    const old = finishedShops.at(-20)
    if (sqld && old) await administerSqld(old, 'DELETE')
    await shop.finish()
  })
  return shop
}

/** Moves the clock forward for the Worker and its Durable Objects, until the test ends. Timers stay real. */
export function travel({ days = 0, hours = 0, minutes = 0, seconds = 0 }) {
  const now = Date.now() + (((days * 24 + hours) * 60 + minutes) * 60 + seconds) * 1000
  vi.useFakeTimers({ toFake: ['Date'], now })
}

export function times(count, make) {
  return Array.from({ length: count }, (_, index) => make(index))
}

export function countByStatus(replies) {
  const counts = {}
  for (const { status } of replies) counts[status] = (counts[status] ?? 0) + 1
  return counts
}
