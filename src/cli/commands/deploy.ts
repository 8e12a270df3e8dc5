import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Readable } from 'node:stream'
import { text } from 'node:stream/consumers'
import util from 'node:util'
import { type Command, Failure, typedPath, UsageError } from '../command.ts'
import { generateMissingSecrets, toLines, type Variables } from '../dev-vars.ts'
import { report, say } from '../output.ts'
import { hasSetting, type Project, requireProject, warnOfMissingBindings, warnOfMissingSettings } from '../project.ts'
import { exitCodeOf, spawnWrangler } from '../wrangler.ts'
import { isSet, listOf, optionOf, variablesOf, withoutOption } from '../wrangler-args.ts'

const TARGET_OPTIONS = [['--name'], ['--env', '-e'], ['--config', '-c'], ['--cwd'], ['--profile'], ['--env-file']]

const UPDATE_MODE = '--durable-objects-code-update-mode'

type SecretsFile = { values: Variables; with(more: Variables): string }

async function deployedSecrets(project: Project, args: string[]): Promise<string[]> {
  const target = TARGET_OPTIONS.flatMap((names) => listOf(args, ...names).map((value) => `${names[0]}=${value}`))
  const child = spawnWrangler(project, ['secret', 'list', '--format=json', ...target], ['inherit', 'pipe', 'pipe'])
  const [output, errors, code] = await Promise.all([
    text(child.stdout as Readable),
    text(child.stderr as Readable),
    exitCodeOf(child),
  ])
  const list = /^\[(?:\]|$.*^\])/ms.exec(util.stripVTControlCharacters(output))?.[0]
  if (code === 0 && list) return (JSON.parse(list) as { name: string }[]).map(({ name }) => name)
  if (/Worker ".*".* not found/.test(errors)) return []
  // Taking any other failure for "no secrets" would replace a live shop's keys.
  throw new Failure(
    `${util.stripVTControlCharacters(errors || output).trim()}\n\n` +
      'Nothing was deployed, because the secrets could not be listed. If you are not signed in, run "npx wrangler login".',
  )
}

/** wrangler takes one file, as JSON or as lines, so new secrets join the user's in the same format. */
function readSecretsFile(path: string | undefined): SecretsFile {
  const content = path ? readFileSync(typedPath(path), 'utf8') : '{}'
  if (!content.trimStart().startsWith('{')) {
    return { values: util.parseEnv(content), with: (more) => `${content}\n${toLines(more)}` }
  }
  try {
    const values: Variables = JSON.parse(content)
    return { values, with: (more) => JSON.stringify({ ...values, ...more }) }
  } catch {
    throw new Failure(`${path} is not valid JSON.`)
  }
}

/** A project from release 0.1.0 lacks this setting, and its shop would answer 503 until its objects were idle. */
function updateObjectsAtOnce(project: Project, args: string[]): string[] {
  const isChosen = hasSetting(project, 'code_update_strategy') || isSet(args, UPDATE_MODE)
  return isChosen ? [] : [`${UPDATE_MODE}=immediate`]
}

async function deployWith(project: Project, args: string[], secrets: string): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), 'webstore-secrets-'))
  try {
    const file = join(folder, 'secrets')
    writeFileSync(file, secrets, { mode: 0o600 })
    const given = [...withoutOption(args, '--secrets-file'), ...updateObjectsAtOnce(project, args)]
    const options = [...given, '--secrets-file', file, '--var', 'DEMO:false']
    return await exitCodeOf(spawnWrangler(project, ['deploy', ...options], 'inherit'))
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

export const deploy: Command = {
  usage: 'deploy [wrangler deploy options]',
  summary: 'Deploy the shop to Cloudflare',
  help: `Generates COOKIE_SECRET and ADMIN_API_KEY where the Worker has none, and shows the new key once.
Secrets that exist are kept, .dev.vars is not used, and the demo is always off.

Every option goes to "wrangler deploy". The usual ones:
  --dry-run             Build and check, without calling Cloudflare
  --env NAME            Deploy an environment of wrangler.toml
  --secrets-file FILE   Set these secrets too, as JSON or NAME=VALUE lines`,
  async run(args) {
    const project = requireProject(args)
    const given = readSecretsFile(optionOf(args, '--secrets-file'))
    if (variablesOf(args).DEMO === 'true' || 'DEMO' in given.values) {
      throw new UsageError('The demo is for local development only. Deploy without DEMO.')
    }
    warnOfMissingBindings(project)
    warnOfMissingSettings(project)
    if (isSet(args, '--dry-run')) return deployWith(project, args, given.with({}))

    const deployed = await deployedSecrets(project, args)
    if (deployed.includes('DEMO')) {
      throw new Failure('The Worker has a secret named DEMO. Remove it with "npx wrangler secret delete DEMO".')
    }
    const generated = generateMissingSecrets((name) => deployed.includes(name) || given.values[name])
    for (const name of Object.keys(generated)) say(`Setting a new ${name}.`)
    const code = await deployWith(project, args, given.with(generated))
    if (generated.ADMIN_API_KEY) {
      // wrangler can fail after the upload, and the key cannot be read back.
      const lead = code === 0 ? 'Create your account at /admin with' : 'If the upload went through, the shop now has'
      report(`\n${lead} this key. Keep it safe: it is not shown again.\n\n  ADMIN_API_KEY=${generated.ADMIN_API_KEY}\n`)
    }
    return code
  },
}
