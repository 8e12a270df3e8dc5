import { setTimeout as sleep } from 'node:timers/promises'
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest'
import { startBareWorker } from '../support/bare-workerd.mjs'
import { temporaryDirectory } from '../support/built-worker.mjs'
import { startDatabaseProxy } from '../support/database-proxy.mjs'
import { sqldBinary, startSqld } from '../support/sqld.mjs'

describe.runIf(sqldBinary)('a shop whose libSQL server', () => {
  let sqld
  let proxy
  let shop
  let variantId

  beforeAll(async () => {
    sqld = await startSqld({ directory: temporaryDirectory() })
    proxy = await startDatabaseProxy(sqld.port)
    shop = await startBareWorker({ vars: { LIBSQL_URL: proxy.url } })
  })
  afterAll(() => Promise.all([shop?.stop(), proxy?.stop(), sqld?.stop()]))
  beforeEach(async () => {
    proxy.decide = () => undefined
    const product = await shop.api('/products', { json: { name: 'Lamp', variants: [{ unitPrice: 100 }] } })
    variantId = (await product.json()).variants[0].id
  })

  const addUnit = (headers) =>
    shop.api('/stock/adjustments', { json: { variantId, delta: 1, reason: 'Found' }, headers })
  const unitsInStock = async () => (await (await shop.api(`/variants/${variantId}`)).json()).unitsInStock
  const addUnits = (count) => Promise.all(Array.from({ length: count }, () => addUnit()))
  const refusalsOf = (replies) => new Set(replies.map((reply) => `${reply.status} ${reply.headers.get('Retry-After')}`))

  /** Gives the first `count` of this test's calls of one kind a fate. */
  function befall(fate, count, writes) {
    let left = count
    proxy.decide = ({ isWrite, sql }) =>
      isWrite === writes && sql.includes(variantId) && left-- > 0 ? fate : undefined
  }

  it('answers 429 a few times sends the write again, and it happens once', async () => {
    befall('busy', 3, true)
    expect((await addUnit()).status).toBe(201)
    expect(await unitsInStock()).toBe(1)
  })

  it('loses the reply to a read asks again', async () => {
    befall('drop', 2, false)
    expect(await unitsInStock()).toBe(0)
  })

  it('loses the reply to a write never repeats it, and a retry under the same key learns that it happened', async () => {
    befall('drop', 1, true)
    expect((await addUnit({ 'Idempotency-Key': 'a' })).status).toBe(503)
    expect((await addUnit({ 'Idempotency-Key': 'a' })).headers.get('Idempotent-Replayed')).toBe('true')
    expect(await unitsInStock()).toBe(1)
  })

  it('loses one reply still serves the writes that were queued behind it', async () => {
    befall('drop', 1, true)
    expect((await addUnits(20)).filter(({ status }) => status !== 201)).toHaveLength(1)
    expect(await unitsInStock()).toBe(20)
  })

  it('keeps a write waiting lets its retry read only once that write has landed', async () => {
    const calls = []
    proxy.decide = ({ isWrite, sql }) => {
      if (sql.includes('idempotency_keys')) calls.push(isWrite ? 'write' : 'read')
      return isWrite && sql.includes(variantId) ? 2_500 : undefined
    }
    const create = () => shop.api('/categories', { json: { name: 'Light' }, headers: { 'Idempotency-Key': 'b' } })
    const replies = await Promise.all([addUnit(), sleep(500).then(create), sleep(1_500).then(create)])
    expect(replies.map(({ status }) => status)).toEqual([201, 201, 201])
    expect(calls).toEqual(['read', 'write', 'read'])
  })

  it('is slow with one write but answers other calls waits for it', async () => {
    befall(4_000, 1, true)
    expect((await addUnit()).status).toBe(201)
  })

  it('hangs during a write finds that out by a probe, fails the whole queue, and recovers', async () => {
    let isHung = false
    proxy.decide = ({ isWrite }) => {
      isHung ||= isWrite
      return isHung ? 'hang' : undefined
    }
    expect(refusalsOf(await addUnits(30))).toEqual(new Set(['503 2']))
    expect(shop.output()).toContain('No answer within 2000 ms')
    expect(shop.output()).not.toContain('No answer within 25000 ms')
    proxy.decide = () => undefined
    expect((await addUnit()).status).toBe(201)
    expect(await unitsInStock()).toBe(1)
  })

  it('keeps answering 429 says 503, and recovers', async () => {
    proxy.decide = () => 'busy'
    expect(refusalsOf([...(await addUnits(30)), await fetch(`${shop.url}/info/health`)])).toEqual(new Set(['503 2']))
    proxy.decide = () => undefined
    expect((await fetch(`${shop.url}/info/health`)).status).toBe(200)
  })
})
