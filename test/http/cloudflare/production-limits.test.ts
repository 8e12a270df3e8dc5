import { expect, it, onTestFinished } from 'vitest'
import { jobs } from '../../../src/services/jobs'
import { newReceiver } from '../../support/outbox'
import { countSubrequest, LIMITS, subrequestsSoFar, takeOverruns } from '../../support/production-limits'
import { backend, newShop, times } from '../../support/shop'

const MEGABYTE = 'é'.repeat(500_000)
const selectOf = (count, term, between = ', ') => `SELECT ${times(count, () => term).join(between)}`

// Each gives a statement that is at the limit, or that far past it.
const STATEMENTS = {
  'bound parameters': (past) => [`SELECT 1 IN (${times(100 + past, () => '?')})`, ...times(100 + past, () => 1)],
  'bytes in a statement': (past) => [`SELECT '${'x'.repeat(99_991 + past)}'`],
  'bytes in a row': (past) => ['SELECT ?, ?', MEGABYTE, MEGABYTE + 'x'.repeat(past)],
  'terms in a compound SELECT': (past) => [`${selectOf(5 + past, "(SELECT ')' UNION SELECT 1)", ' UNION SELECT ')}`],
  'bytes in a LIKE or GLOB pattern': (past) => ['SELECT ? LIKE ?', 'x'.repeat(60), 'é'.repeat(25) + 'x'.repeat(past)],
  // Past this one the embedded database gives no result to count, and fails by itself.
  ...(backend === 'libsql' && { columns: (past) => [selectOf(100 + past, '1')] }),
}

it.each(Object.keys(STATEMENTS))('notices one more than the allowed %s', async (limit) => {
  const shop = await newShop()
  await shop.sql(...STATEMENTS[limit](0))
  expect(takeOverruns(shop.host)).toEqual([])
  await shop.sql(...STATEMENTS[limit](1)).catch(() => {})
  expect(takeOverruns(shop.host)).toEqual([expect.stringContaining(`${LIMITS[limit] + 1} ${limit}`)])
})

it.runIf(backend === 'embedded')('notices an answer that libSQL would not send', async () => {
  const shop = await newShop()
  await shop.sql('SELECT ? FROM json_each(?)', MEGABYTE, JSON.stringify(times(11, Number)))
  expect(takeOverruns(shop.host)).toEqual([expect.stringContaining('11000000 bytes in an answer')])
})

it("notices a statement in the importer's own database", async () => {
  const shop = await newShop()
  await shop.env.IMPORTS.getByName(shop.host).call('addPiece', ['file', 1, MEGABYTE + MEGABYTE])
  expect(takeOverruns(shop.host)).toEqual([expect.stringContaining('bytes in a row')])
})

it('counts calls to objects, to R2 and to the network, also while an answer streams', async () => {
  const { url } = await newReceiver()
  const fetchThenStream = async (_request, env) => {
    await env.SHOP.getByName(shop.host).settle('anywhere')
    await (await fetch(url)).text()
    const pull = async (controller) => {
      await env.FILES.head('nothing')
      controller.enqueue(new TextEncoder().encode(String(subrequestsSoFar())))
      controller.close()
    }
    return new Response(new ReadableStream({ pull }, { highWaterMark: 0 }))
  }
  const shop = await newShop({}, { fetch: fetchThenStream })
  expect([(await shop.request('/')).text, (await shop.request('/')).text]).toEqual(['3', '3'])
})

it('notices a request with too many subrequests', async () => {
  const shop = await newShop({}, { fetch: ({ url }) => Response.json(times(url.split('=')[1], countSubrequest)) })
  await shop.request('/?count=10000')
  expect(takeOverruns(shop.host)).toEqual([])
  await shop.request('/?count=10001')
  expect(takeOverruns(shop.host)).toEqual([expect.stringMatching(/^10001 subrequests.*GET/)])
})

it('notices an alarm with too many subrequests', async () => {
  const shop = await newShop()
  const wasteful = async ({ id }) => void (id === shop.host && times(10_001, countSubrequest))
  jobs.wasteful = wasteful
  onTestFinished(() => delete jobs.wasteful)
  await shop.runAlarm()
  expect(takeOverruns(shop.host)).toEqual([expect.stringMatching(/subrequests.*alarm/)])
})

it('fails a test that has passed a limit', async () => {
  const shop = await newShop()
  await shop.sql(...STATEMENTS['bytes in a row'](1))
  await expect(shop.finish()).rejects.toThrow('2000001 bytes in a row')
})
