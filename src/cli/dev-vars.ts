import { randomBytes } from 'node:crypto'
import { appendFileSync, existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import util from 'node:util'
import { say } from './output.ts'
import type { Project } from './project.ts'
import { listOf, optionOf, variablesOf } from './wrangler-args.ts'

export type Variables = Record<string, string | undefined>

const REQUIRED_SECRETS = ['COOKIE_SECRET', 'ADMIN_API_KEY']

const NEW_FILE = '# For local development only. Keep this file out of version control.\nDEMO=true\n'

export function generateMissingSecrets(isPresent: (name: string) => unknown): Record<string, string> {
  const missing = REQUIRED_SECRETS.filter((name) => !isPresent(name))
  return Object.fromEntries(missing.map((name) => [name, randomBytes(32).toString('hex')]))
}

export function toLines(variables: Variables): string {
  return Object.entries(variables)
    .map(([name, value]) => `${name}=${value}\n`)
    .join('')
}

function readVariables(file: string): Variables {
  return existsSync(file) ? util.parseEnv(readFileSync(file, 'utf8')) : {}
}

/** The file that `wrangler dev` reads with these arguments. The last one wins where there are several. */
export function variableFiles({ root }: Project, args: string[]): string[] {
  const named = listOf(args, '--env-file').map((file) => resolve(root, file))
  if (named.length > 0) return named
  const ofEnvironment = join(root, `.dev.vars.${optionOf(args, '--env', '-e') ?? process.env.CLOUDFLARE_ENV}`)
  return [existsSync(ofEnvironment) ? ofEnvironment : join(root, '.dev.vars')]
}

export function localVariables(project: Project, args: string[] = []): Variables {
  return Object.assign({}, ...variableFiles(project, args).map(readVariables), variablesOf(args))
}

/** Adds what is missing and changes nothing else, so a demo that was turned off stays off. */
export function writeLocalSecrets({ root }: Project): void {
  const file = join(root, '.dev.vars')
  const present = readVariables(file)
  const secrets = generateMissingSecrets((name) => present[name])
  const names = Object.keys(secrets)
  if (names.length === 0) return
  appendFileSync(file, (existsSync(file) ? '\n' : NEW_FILE) + toLines(secrets), { mode: 0o600 })
  say(`Wrote ${names.join(' and ')} to .dev.vars.`)
}
