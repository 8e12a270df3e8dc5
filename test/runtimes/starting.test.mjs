import { expect, it, onTestFinished } from 'vitest'
import { temporaryDirectory } from '../support/built-worker.mjs'
import { startServer } from '../support/server.mjs'
import { sqldBinary, startSqld } from '../support/sqld.mjs'

async function start(options) {
  const server = await startServer(options)
  onTestFinished(server.stop)
  return server
}

it.runIf(sqldBinary)('refuses a second server on the same libSQL database until the first has stopped', async () => {
  const sqld = await startSqld({ directory: temporaryDirectory() })
  onTestFinished(sqld.stop)
  const vars = { LIBSQL_URL: sqld.url }
  const first = await start({ vars })
  await expect(start({ vars })).rejects.toThrow(/ended with 1.*Another server is using LIBSQL_URL/s)
  await expect(start({ port: first.port })).rejects.toThrow(/ended with 1.*Something else is listening/s)
  expect(await first.end()).toBe(0)
  expect((await (await start({ vars })).api('/settings')).status).toBe(200)
})
