import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { OFFLINE, ROOT, temporaryDirectory } from './built-worker.mjs'

const FROM_THIS_RUN =
  /^(?:npm_(?:package|lifecycle|config_local_prefix|node|exec)|(?:INIT_CWD|NODE|ADMIN_API_KEY)$|WEBSTORE_)/

/** A user's shell: the machine's own Node, and no trace of the npm script that runs the tests. */
function userEnvironment() {
  const kept = Object.entries(process.env).filter(([name]) => !FROM_THIS_RUN.test(name))
  const PATH = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'))
  return { ...Object.fromEntries(kept), ...OFFLINE, PATH: PATH.join(delimiter), npm_config_prefer_offline: 'true' }
}

export function launch(command, args, { cwd = temporaryDirectory(), env } = {}) {
  const child = spawn(command, args, { cwd, env: { ...userEnvironment(), ...env }, stdio: ['ignore', 'pipe', 'pipe'] })
  const printed = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      printed[name] += text
    })
  }
  // Descendants hold the pipes too, so this settles only once all of them have ended.
  const ended = once(child, 'close').then(([code]) => ({ code, ...printed }))
  return { child, printed, ended }
}

export async function mustRun(command, args, options) {
  const { code, stdout, stderr } = await launch(command, args, options).ended
  if (code !== 0) throw new Error(`${command} ${args.join(' ')} exited with ${code}:\n${stdout}${stderr}`)
  return stdout
}

export function launchWebstore(args, options) {
  return launch(process.execPath, [join(ROOT, 'src/cli/main.ts'), ...args], options)
}

export function webstore(args, options) {
  return launchWebstore(args, options).ended
}

/** Runs `npm start`, or `npm run serve`, until it has printed the shop's address. `stop` signals npm alone. */
export async function npmStart(cwd, args = [], script = 'start') {
  const options = script === 'start' ? ['--inspector-port', '0', ...args] : args
  const { child, printed, ended } = launch('npm', ['run', script, '--', ...options], { cwd })
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', () => /To sign in/.test(printed.stdout) && resolve(/Shop +(\S+)/.exec(printed.stdout)[1]))
    ended.then(({ stdout, stderr }) => reject(new Error(`npm run ${script} ended:\n${stdout}${stderr}`)))
  })
  const stop = (signal = 'SIGTERM') => {
    child.kill(signal)
    return ended
  }
  return { url, printed, stop }
}

export function writeFiles(directory, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true })
    writeFileSync(join(directory, name), content)
  }
  return directory
}

/** A folder that the command takes for a shop's project. */
export function newProject(files = {}) {
  const directory = temporaryDirectory()
  copyFileSync(join(ROOT, 'wrangler.toml'), join(directory, 'wrangler.toml'))
  return writeFiles(directory, files)
}
