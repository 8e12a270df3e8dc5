import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { describeWorker, ROOT, temporaryDirectory, testVariables } from './built-worker.mjs'
import { freePort, stopProcess } from './processes.mjs'

const OTHERS = join(ROOT, 'test/runtimes')
const QUIET = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1', BUN_ENABLE_CRASH_REPORTING: '0', NO_COLOR: '1' }

export const quietEnvironment = () => ({ PATH: process.env.PATH, HOME: temporaryDirectory(), ...QUIET })

function installed(name) {
  const path = join(OTHERS, 'node_modules/.bin', name)
  if (!existsSync(path)) execFileSync('npm', ['install', '--no-package-lock', '--no-audit'], { cwd: OTHERS })
  return path
}

export const RUNTIMES = {
  node: () => [process.execPath],
  deno: () => [installed('deno'), 'run', '--allow-all', '--no-lock'],
  bun: () => [installed('bun')],
}

/** Like `startWorker`, for `webstore serve`. `stop` kills it without warning, and `end` asks it to stop. */
export async function startServer(options = {}) {
  const { runtime = 'node', vars, directory = temporaryDirectory(), cwd = ROOT } = options
  const { command = join(ROOT, 'src/cli/main.ts'), args = [] } = options
  const port = options.port ?? (await freePort())
  const variables = testVariables(vars)
  const [program, ...flags] = RUNTIMES[runtime]()
  const child = spawn(program, [...flags, command, 'serve', '--port', port, '--persist-to', directory, ...args], {
    cwd,
    env: { ...quietEnvironment(), ...variables },
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  const kill = () => child.kill('SIGKILL')
  process.once('exit', kill)
  const closed = once(child, 'close').finally(() => process.off('exit', kill))
  const server = describeWorker(child, { variables, directory, port })
  await new Promise((ready, fail) => {
    const look = () => server.output().includes('To sign in') && ready(child.stdout.off('data', look))
    child.stdout.on('data', look)
    closed.then(([code]) => fail(new Error(`The server ended with ${code}:\n${server.output()}`)))
  })
  return {
    ...server,
    stop: () => stopProcess(child),
    async end() {
      child.kill('SIGTERM')
      return (await closed)[0]
    },
  }
}
