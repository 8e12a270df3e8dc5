import { runInDurableObject } from 'cloudflare:test'
import { expect, it } from 'vitest'
import { importFile } from '../../support/imports'
import { newReceiver, until } from '../../support/outbox'
import { backend, newShop, times } from '../../support/shop'
import { envByShop } from '../../support/shop-registry'

const SHEET = 'name,price\nMug,4.50\n'
const RENAME = { sql: 'INSERT INTO settings (id, document, version) VALUES (1, \'{"name":"Wrong"}\', 1)', args: [] }

const nameOf = async (shop) => (await shop.api.get('/settings')).body.name

/** Answers as the runtime does for an object of release 0.1.0, which has only `run`, until `update` is called. */
function releasedObject(shop) {
  const calls = { run: 0, unknown: 0 }
  const object = { run: async () => calls.run++ }
  for (const method of ['serve', 'settle', 'recover']) {
    object[method] = () => {
      calls.unknown++
      return shop.stub.methodOfALaterRelease()
    }
  }
  let isUpdated = false
  const SHOP = { getByName: () => (isUpdated ? shop.stub : object) }
  const update = () => {
    isUpdated = true
  }
  return { SHOP, calls, update }
}

it('answers 503, and sends no SQL, while the object is still release 0.1.0', async () => {
  const shop = await newShop({ LOG_LEVEL: 'silent' })
  const { SHOP, calls } = releasedObject(shop)
  const newer = shop.withEnv({ SHOP })
  const replies = await Promise.all([
    newer.api.patch('/settings', { name: 'Wrong' }),
    newer.api.get('/imports'),
    newer.request('/market/products'),
  ])
  expect(replies.map(({ status, headers }) => [status, headers.get('Retry-After')])).toEqual(times(3, () => [503, '2']))
  expect([replies[0].body.code, calls.run]).toEqual(['updating', 0])
})

it('waits for an object that is updated a moment later', async () => {
  const shop = await newShop({ LOG_LEVEL: 'silent' })
  const { SHOP, calls, update } = releasedObject(shop)
  const reply = shop.withEnv({ SHOP }).api.patch('/settings', { name: 'Tea' })
  await until(() => calls.unknown > 0)
  update()
  expect([(await reply).status, await nameOf(shop)]).toEqual([200, 'Tea'])
})

it('refuses the Worker of release 0.1.0 in a way that it answers with 503', async () => {
  const shop = await newShop({ LOG_LEVEL: 'silent' })
  await nameOf(shop)
  const { failure } = await shop.stub.run({ queries: [RENAME], mode: 'write' }, shop.origin)
  expect([failure.kind, await nameOf(shop)]).toEqual(['unavailable', 'Web Store'])
})

it.each(['0.1.5 0001_older', '9.0.0 0099_newer'])('runs nothing for a Worker of release %s', async (release) => {
  const shop = await newShop({ LOG_LEVEL: 'silent' })
  await nameOf(shop)
  const { failure } = await shop.stub.serve({ queries: [RENAME], mode: 'write' }, { ...shop.caller, release })
  expect([failure.kind, await nameOf(shop)]).toEqual(['updating', 'Web Store'])
})

it('never writes to the former database after LIBSQL_URL has changed, and restarts the object', async () => {
  const shop = await newShop({ LOG_LEVEL: 'silent' })
  await shop.api.patch('/settings', { name: 'Before' })
  const moved = shop.withEnv({ LIBSQL_URL: backend === 'libsql' ? undefined : `${(await newReceiver()).url}/` })
  envByShop.set(shop.host, moved.env)
  const { code } = await until(async () => {
    const { body } = await moved.api.patch('/settings', { name: 'After' })
    return body.code !== 'updating' && body
  })
  // The embedded shop's new address is no database.
  expect(code).toBe(backend === 'libsql' ? undefined : 'database_unavailable')
  await shop.redeploy({})
  expect(await nameOf(shop)).toBe('Before')
})

it('keeps an import waiting for as long as its object and the shop differ', async () => {
  const shop = await newShop({ LOG_LEVEL: 'silent' })
  let isBehind = true
  const refusing = { serve: async () => ({ failure: { kind: 'updating', message: '' } }) }
  const importer = shop.env.IMPORTS.getByName(shop.host)
  await runInDurableObject(importer, (object) => {
    object.env = { ...shop.env, SHOP: { getByName: () => (isBehind ? refusing : shop.stub) } }
  })
  const { body } = await shop.operator().request('/api/v1/imports', {
    method: 'POST',
    headers: { 'Content-Type': 'text/csv' },
    body: SHEET,
  })
  const isPaused = (_object, { storage }) => storage.getAlarm().then((at) => at > Date.now() + 5_000)
  await until(() => runInDurableObject(importer, isPaused))
  expect(await importer.call('find', [body.id, 0])).toMatchObject({ status: 'running', attempts: 0 })
  isBehind = false
  await runInDurableObject(importer, (object) => object.alarm())
  expect((await shop.api.get(`/imports/${body.id}?wait=10`)).body).toMatchObject({ status: 'done', created: 1 })
})

it('answers 503 when a deployment ends a call to the importer', async () => {
  const shop = await newShop({ LOG_LEVEL: 'silent' })
  const { id } = await importFile(shop, SHEET)
  const call = () => Promise.reject(new Error('Durable Object reset because its code was updated.'))
  const { status } = await shop.withEnv({ IMPORTS: { getByName: () => ({ call }) } }).api.get(`/imports/${id}`)
  expect(status).toBe(503)
})
