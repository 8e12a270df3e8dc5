import { spawn } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { buildWorker, describeWorker, modulesOf, ROOT, temporaryDirectory, testVariables } from './built-worker.mjs'
import { freePort, stopProcess, waitUntilOk } from './processes.mjs'

const workerd = createRequire(import.meta.url)('workerd').default

const text = JSON.stringify

/** The Durable Objects live in the first isolate. */
function configFor({ modules, variables, ports, v8Flags }) {
  const toml = readFileSync(join(ROOT, 'wrangler.toml'), 'utf8')
  const objects = [...toml.matchAll(/^name = (".+")\nclass_name = (".+")$/gm)]
  const bindings = [
    ...objects.map(
      ([, name, className]) =>
        `(name = ${name}, durableObjectNamespace = (className = ${className}, serviceName = "shop0"))`,
    ),
    ...Object.entries(variables).map(([name, value]) => `(name = ${text(name)}, text = ${text(value)})`),
  ]
  const sources = modules.map((name) => `(name = ${text(name)}, esModule = embed ${text(name)})`)
  const storage = `durableObjectStorage = (localDisk = "data"),
      durableObjectNamespaces = [${objects.map(([, , name]) => `(className = ${name}, uniqueKey = ${name}, enableSql = true)`)}],`
  const isolates = ports.map(
    (_, index) => `(name = "shop${index}", worker = (
      compatibilityDate = ${/^compatibility_date = (.+)$/m.exec(toml)[1]},
      compatibilityFlags = ${/^compatibility_flags = (.+)$/m.exec(toml)[1]},
      modules = [${sources}],
      bindings = [${bindings}],
      ${index === 0 ? storage : ''}
    ))`,
  )
  const sockets = ports.map(
    (port, index) => `(name = "http${index}", address = "127.0.0.1:${port}", http = (), service = "shop${index}")`,
  )
  return `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  v8Flags = ${text(v8Flags)},
  sockets = [${sockets}],
  services = [
    (name = "internet", network = (allow = ["127.0.0.0/8"])),
    (name = "data", disk = (path = "data", writable = true)),
    ${isolates}
  ],
);`
}

/**
 * Like `startWorker`, but workerd runs the production bundle with nothing in front of it: one process that starts in
 * a moment and can reach only loopback. It has no R2 bucket and no rate limits. `args` go to `workerd serve`.
 * Each of `furtherPorts` is served by a further isolate of the same Worker.
 */
export async function startBareWorker({
  vars = {},
  directory = temporaryDirectory(),
  port,
  furtherPorts = [],
  args = [],
  v8Flags = [],
  bundle,
} = {}) {
  bundle ??= await buildWorker()
  const variables = testVariables(vars)
  const modules = modulesOf(bundle)
  const options = { modules, variables, directory, v8Flags, port: port ?? (await freePort()) }
  cpSync(bundle, directory, { recursive: true })
  mkdirSync(join(directory, 'data'), { recursive: true })
  writeFileSync(join(directory, 'config.capnp'), configFor({ ...options, ports: [options.port, ...furtherPorts] }))

  const child = spawn(workerd, ['serve', 'config.capnp', ...args], {
    cwd: directory,
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  const kill = () => child.kill('SIGKILL')
  process.once('exit', kill)
  child.once('exit', () => process.off('exit', kill))
  const worker = { ...describeWorker(child, options), stop: () => stopProcess(child) }
  // A trailing slash is redirected before any part of the shop is loaded.
  await waitUntilOk(`${worker.url}/info/`, 30).catch(async (cause) => {
    await worker.stop()
    throw new Error(`The Worker did not start:\n${worker.output()}`, { cause })
  })
  return worker
}
