import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { Failure } from './command.ts'
import { say } from './output.ts'
import { PACKAGE_ROOT, readOwnFile } from './own-package.ts'
import { optionOf } from './wrangler-args.ts'

export type Project = { root: string; configFile: string }

const CONFIG_NAMES = ['wrangler.json', 'wrangler.jsonc', 'wrangler.toml']

/** The nearest folder with a wrangler configuration, as wrangler itself finds it. */
export function findProject(root = process.cwd()): Project | undefined {
  const configFile = CONFIG_NAMES.map((name) => join(root, name)).find(existsSync)
  if (configFile) return { root, configFile }
  return dirname(root) === root ? undefined : findProject(dirname(root))
}

export function requireProject(wranglerArgs: string[] = []): Project {
  const directory = resolve(optionOf(wranglerArgs, '--cwd') ?? '.')
  const named = optionOf(wranglerArgs, '--config', '-c')
  const configFile = named ? resolve(directory, named) : findProject(directory)?.configFile
  if (configFile && existsSync(configFile)) return { root: dirname(configFile), configFile }
  throw new Failure(
    named
      ? `${configFile} does not exist.`
      : 'There is no wrangler.toml here. Go to the folder of your shop, or make one with "webstore init DIR".',
  )
}

/** An upgrade can bring a binding, and `npm update` does not touch the project's own configuration. */
export function warnOfMissingBindings({ configFile }: Project): void {
  const expected = readOwnFile('wrangler.toml').matchAll(/^(?:binding|name) = "([A-Z_]+)"/gm)
  const config = readFileSync(configFile, 'utf8')
  const missing = [...expected].map(([, name]) => name).filter((name) => !new RegExp(`\\b${name}\\b`).test(config))
  if (missing.length === 0) return
  say(`Warning: ${configFile} does not bind ${missing.join(', ')}. See ${join(PACKAGE_ROOT, 'wrangler.toml')}.`)
}

/** Whether the configuration has this key outside a comment, in TOML or in JSON. */
export function hasSetting({ configFile }: Project, key: string): boolean {
  return new RegExp(`^[^#/\\n]*\\b${key}\\b`, 'm').test(readFileSync(configFile, 'utf8'))
}

const PRODUCTION_SETTINGS = {
  redact_query_string: "Cloudflare's log may keep the tokens of order and password links",
  invocation_logs: "Cloudflare's log may keep the address of every request, with carts' ids",
}

/** No option of `wrangler deploy` can stand in for these. */
export function warnOfMissingSettings(project: Project): void {
  const missing = Object.entries(PRODUCTION_SETTINGS).filter(([key]) => !hasSetting(project, key))
  for (const [key, risk] of missing) say(`Warning: ${project.configFile} does not set ${key}, so ${risk}.`)
  if (missing.length > 0) say(`Copy what is missing from ${join(PACKAGE_ROOT, 'wrangler.toml')}.`)
}
