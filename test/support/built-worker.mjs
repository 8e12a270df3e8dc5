import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { globSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { freePort } from './processes.mjs'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

export const OPERATOR_KEY = 'operator-key-for-tests'

/** Keeps wrangler and the local runtime from calling out. */
export const OFFLINE = {
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_HIDE_BANNER: 'true',
}

const SECRETS = { COOKIE_SECRET: 'a-cookie-secret-that-only-tests-use', ADMIN_API_KEY: OPERATOR_KEY }

let scratch
let building = process.env.TEST_BUNDLE

/** A new directory that is removed when this process ends. */
export function temporaryDirectory() {
  if (!scratch) {
    scratch = mkdtempSync(join(process.env.TEST_SCRATCH ?? tmpdir(), 'webstore-test-'))
    process.once('exit', () => rmSync(scratch, { recursive: true, force: true }))
  }
  return mkdtempSync(join(scratch, 'dir-'))
}

/** The modules of a built Worker, the entry first. */
export function modulesOf(bundle) {
  return ['index.js', ...globSync('chunks/*.js', { cwd: bundle })]
}

/** The directory of the bundle that `wrangler deploy` would upload, built once for each process or `withBundle` run. */
export async function buildWorker() {
  building ??= bundleOf(ROOT, temporaryDirectory())
  return building
}

export async function bundleOf(checkout, outdir) {
  const args = ['node_modules/wrangler/bin/wrangler.js', 'deploy', '--dry-run', '--outdir', outdir]
  await promisify(execFile)(process.execPath, args, { cwd: checkout, env: { ...process.env, ...OFFLINE } })
  return outdir
}

export function testVariables(vars) {
  // Without an address for VIES, the real one would be asked.
  return { ...SECRETS, LOG_LEVEL: 'error', VIES_API_URL: 'off', ...vars }
}

/** What a test needs of a runtime that it has started. */
export function describeWorker(child, { variables, directory, port }) {
  let output = ''
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output = (output + chunk).slice(-1_000_000)
    })
  }
  const url = `http://127.0.0.1:${port}${variables.BASE_PATH ?? ''}`
  const key = variables.ADMIN_API_KEY
  return {
    url,
    key,
    directory,
    port,
    pid: child.pid,
    output: () => output,
    /** Calls the API as the operator. `json` is sent as the body of a POST. */
    api: (path, { json, headers, ...init } = {}) =>
      fetch(`${url}/api/v1${path}`, {
        ...(json && { method: 'POST', body: JSON.stringify(json) }),
        ...init,
        headers: { Authorization: `Bearer ${key}`, ...(json && { 'Content-Type': 'application/json' }), ...headers },
      }),
  }
}

/**
 * The built Worker in a workerd of its own, with the bindings of wrangler.toml and an empty shop.
 * `stop` kills it without warning. Give the same `directory` and `port` to start it again.
 * With `outside`, the address of the stand-ins, every request that the Worker makes goes there, whatever its host.
 */
export async function startWorker({ vars = {}, directory = temporaryDirectory(), port, outside } = {}) {
  const bindings = testVariables(vars)
  const options = { bundle: await buildWorker(), bindings, directory, outside, port: port ?? (await freePort()) }
  const child = spawn(process.execPath, ['test/support/serve-bundle.mjs', JSON.stringify(options)], {
    cwd: ROOT,
    env: { ...process.env, ...OFFLINE, TMPDIR: temporaryDirectory() },
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    detached: true,
  })
  const worker = describeWorker(child, { ...options, variables: bindings })
  const closed = once(child, 'close')
  const started = await Promise.race([once(child, 'message'), closed.then(() => false)])
  if (!started) throw new Error(`The Worker did not start:\n${worker.output()}`)

  return {
    ...worker,
    async stop() {
      if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGKILL')
      await closed
    },
  }
}
