import { expect, it, onTestFinished } from 'vitest'
import { temporaryDirectory } from '../support/built-worker.mjs'
import { writeFiles } from '../support/commands.mjs'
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

it("takes up a change to a project's code at the next start, with the variables of its wrangler.toml", async () => {
  const cwd = temporaryDirectory()
  const directory = temporaryDirectory()
  const entry = (word) => `export default { fetch: async (_, env) => new Response(env.GREETING + ' ${word}') }`
  writeFiles(cwd, { 'wrangler.toml': 'main = "shop.ts"\n[vars]\nGREETING = "Hello"\n' })
  for (const word of ['tea', 'tin']) {
    writeFiles(cwd, { 'shop.ts': entry(word) })
    const server = await start({ cwd, directory })
    expect(await (await fetch(server.url)).text()).toBe(`Hello ${word}`)
    await server.stop()
  }
})
