import { accessSync, constants, mkdirSync } from 'node:fs'
import { isIP } from 'node:net'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { RunningServer, StartServer } from '../../domain/core/server-options.ts'
import { buildServer, removeOtherBuilds } from '../build-server.ts'
import { type Command, Failure, parse, typedPath, UsageError } from '../command.ts'
import type { Variables } from '../dev-vars.ts'
import { say } from '../output.ts'
import { whenNpmEnds } from '../processes.ts'
import { requireProject } from '../project.ts'
import { entryOf, serverVariables } from '../server-setup.ts'
import { welcome } from '../welcome.ts'
import { variablesOf } from '../wrangler-args.ts'

const OPTIONS = {
  port: { type: 'string', default: '8787' },
  ip: { type: 'string', default: '127.0.0.1' },
  'persist-to': { type: 'string' },
  'env-file': { type: 'string', multiple: true },
  var: { type: 'string', multiple: true },
} as const

const OLDEST_NODE = 24
const LONGEST_STOP_MS = 30_000

/** wrangler takes `--var A:1 B:2`, which Node's parser takes only as `--var A:1 --var B:2`. */
function withRepeatedVar(args: string[]): string[] {
  return args.flatMap((arg, at) => {
    const option = args.slice(0, at + 1).findLast((each) => each.startsWith('-'))
    return option === '--var' && arg !== option && args[at - 1] !== option ? [option, arg] : arg
  })
}

function requireSoundOptions({ port, ip, var: pairs = [] }: { port: string; ip: string; var?: string[] }): void {
  if (!/^\d+$/.test(port) || Number(port) > 65_535) throw new UsageError('--port takes a number up to 65535.')
  if (!isIP(ip) && ip !== 'localhost') throw new UsageError('--ip takes an address of this machine, such as 127.0.0.1.')
  if (pairs.some((pair) => !/^\w+:/.test(pair))) throw new UsageError('--var takes NAME:VALUE, with a colon.')
}

function requireDataFolder(directory: string): void {
  try {
    mkdirSync(directory, { recursive: true, mode: 0o700 })
    accessSync(directory, constants.W_OK)
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    throw new Failure(
      `${directory} is not a folder that this user can write to (${code}). Choose one with --persist-to.`,
    )
  }
}

function requireNewRuntime(): void {
  const { node, deno, bun } = process.versions
  if (deno || bun || Number.parseInt(node, 10) >= OLDEST_NODE) return
  throw new Failure(`A server needs Node ${OLDEST_NODE} or later, and this is ${node}. "npm run serve" brings its own.`)
}

/** Throwing would not end the process, since the server's threads may be running already. */
function exitWith(error: Error & { code?: string; address?: string; port?: number }): never {
  const isTaken = error.code === 'EADDRINUSE'
  if (isTaken) say(`Something else is listening on port ${error.port}. Choose another with --port.`)
  else say(error.code === 'misconfigured' || 'syscall' in error ? error.message : (error.stack ?? error.message))
  process.exit(1)
}

function warnOfAnyHost(ip: string, { PUBLIC_URL, SHOP_HOSTS, TRUSTED_PROXIES }: Variables): void {
  const isPrivate = /^(?:127\.|::1$|localhost$)/.test(ip) && !TRUSTED_PROXIES
  if (isPrivate || PUBLIC_URL || SHOP_HOSTS) return
  say('Warning: set PUBLIC_URL. Without it, links in emails lead to whatever host a request names.')
}

/** Where people reach the shop, if that is not where the server listens. */
function publicOriginOf({ PUBLIC_URL, SHOP_HOSTS }: Variables): string | undefined {
  if (PUBLIC_URL) return new URL(PUBLIC_URL).origin
  const hosts = SHOP_HOSTS?.split(/[\s,]+/).filter(Boolean) ?? []
  return hosts.length === 0 || hosts.some((host) => host.endsWith('.localhost')) ? undefined : `https://${hosts[0]}`
}

async function stopWithinLimit(server: RunningServer): Promise<void> {
  setTimeout(() => {
    say('Some work did not end in time. The next start takes it up.')
    process.exit(1)
  }, LONGEST_STOP_MS)
  await server.stop()
}

export const serve: Command = {
  usage: 'serve [options]',
  summary: 'Run the shop as a production server, on Node, Deno or Bun',
  help: `  --port PORT         8787 by default
  --ip ADDRESS        127.0.0.1 by default, which only this machine can reach
  --persist-to DIR    Where the databases, uploads and backups are kept; data by default
  --env-file FILE     Reads variables from lines of NAME=VALUE
  --var NAME:VALUE    Sets one variable

Variables also come from the environment, and from [vars] in wrangler.toml.`,

  async run(args) {
    const { values } = parse(withRepeatedVar(args), [], OPTIONS)
    const { ip, 'persist-to': persistTo, 'env-file': envFiles = [] } = values
    requireSoundOptions(values)
    requireNewRuntime()
    const project = requireProject()
    const directory = persistTo ? typedPath(persistTo) : join(project.root, 'data')
    requireDataFolder(directory)
    const variables = serverVariables(project, envFiles.map(typedPath), variablesOf(args))
    const bundle = await buildServer(project.root, entryOf(project), join(directory, 'build'))
    const { start }: { start: StartServer } = await import(pathToFileURL(bundle).href)

    const toldToStop = new Promise<void>((stop) => {
      for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => stop())
      whenNpmEnds(stop)
    })
    const server = await start({ ip, port: Number(values.port), directory, variables, onFailure: exitWith }).catch(
      exitWith,
    )
    removeOtherBuilds(bundle)
    warnOfAnyHost(ip, variables)
    const listening = { ip, port: server.port, publicOrigin: publicOriginOf(variables) }
    await welcome(project, listening, variables, 'that you set, or else the one in .dev.vars')

    await toldToStop
    await stopWithinLimit(server)
    // The threads are idle, but would keep the process alive.
    process.exit(0)
  },
}
