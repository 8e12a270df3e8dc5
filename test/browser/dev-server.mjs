import { spawn } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { OFFLINE, OPERATOR_KEY, ROOT, temporaryDirectory } from '../support/built-worker.mjs'
import { freePort, stopProcess, waitUntilOk } from '../support/processes.mjs'

const VARIABLES = {
  COOKIE_SECRET: 'a-cookie-secret-for-the-browser-tests',
  ADMIN_API_KEY: OPERATOR_KEY,
  DEMO: 'true',
  WEBHOOKS_ALLOW_LOOPBACK: 'true',
  LOG_LEVEL: 'error',
}

/** `wrangler dev` with the demo catalog. Its own variables file keeps a developer's .dev.vars out. */
export async function startDevServer(more) {
  const directory = temporaryDirectory()
  const variables = join(directory, 'variables')
  const lines = Object.entries({ ...VARIABLES, ...more }).map(([name, value]) => `${name}=${value}\n`)
  writeFileSync(variables, lines.join(''))
  const port = await freePort()
  const flags = { ip: '127.0.0.1', port, 'inspector-port': await freePort(), 'persist-to': directory }
  const args = Object.entries({ ...flags, 'env-file': variables }).map(([name, value]) => `--${name}=${value}`)
  const child = spawn(
    process.execPath,
    ['node_modules/wrangler/bin/wrangler.js', 'dev', '--log-level=error', ...args],
    {
      cwd: ROOT,
      env: { ...process.env, ...OFFLINE },
      stdio: ['ignore', 'inherit', 'inherit'],
    },
  )
  const stop = () => stopProcess(child, 'SIGTERM')
  const url = `http://127.0.0.1:${port}`
  await waitUntilOk(`${url}/info/health`, 120).catch(async (error) => {
    await stop()
    throw error
  })
  return { url, stop }
}
