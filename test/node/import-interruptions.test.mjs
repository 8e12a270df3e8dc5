import { setTimeout as pause } from 'node:timers/promises'
import { expect, it, onTestFinished } from 'vitest'
import { startBareWorker } from '../support/bare-workerd.mjs'
import { call, listAll } from '../support/node-api.mjs'

const COUNT = 3000
const body = `name,price,stock\n${Array.from({ length: COUNT }, () => 'Cup,4,2\n').join('')}`

async function importFile(shop) {
  return call(shop, '/imports', undefined, { method: 'POST', body })
}

it('ends with each product once when the runtime is killed while it writes, and the file is sent again', async () => {
  const first = await startBareWorker()
  onTestFinished(first.stop)
  const interrupted = importFile(first).catch(() => {})
  while ((await call(first, '/products?limit=1')).data.length === 0) await pause(5)
  process.kill(first.pid, 'SIGKILL')
  await Promise.all([interrupted, first.stop()])

  const shop = await startBareWorker({ directory: first.directory })
  onTestFinished(shop.stop)
  let job = await importFile(shop)
  while (job.status === 'running') job = await call(shop, `/imports/${job.id}?wait=25`)
  expect(job).toMatchObject({ status: 'done', created: 0, unchanged: COUNT })
  const stock = (await listAll(shop, '/products')).map(({ variants }) => variants[0].unitsInStock)
  expect(stock).toEqual(Array(COUNT).fill(2))
  expect(await call(shop, '/integrity')).toMatchObject({ ok: true })
})

it('tells a sender what is wrong at the start of a file that it is still sending', async () => {
  const shop = await startBareWorker()
  onTestFinished(shop.stop)
  const reply = await shop.api('/imports', { method: 'POST', body: `%PDF-${'x'.repeat(30_000_000)}` })
  expect(await reply.json()).toMatchObject({ status: 415, code: 'not_csv' })
})
