#!/usr/bin/env node
import { ApiError } from '../package/client.ts'
import { type Command, Failure, UsageError } from './command.ts'
import { backup } from './commands/backup.ts'
import { deploy } from './commands/deploy.ts'
import { exportCsv } from './commands/export.ts'
import { importCsv } from './commands/import.ts'
import { init } from './commands/init.ts'
import { recover } from './commands/recover.ts'
import { restore } from './commands/restore.ts'
import { serve } from './commands/serve.ts'
import { setup } from './commands/setup.ts'
import { start } from './commands/start.ts'
import { printable, say } from './output.ts'
import { readManifest } from './own-package.ts'

const commands = new Map<string, Command>(
  Object.entries({ init, setup, start, serve, import: importCsv, export: exportCsv, backup, restore, recover, deploy }),
)

const OVERVIEW = `Usage: webstore COMMAND [options]

${[...commands].map(([name, { summary }]) => `  ${name.padEnd(9)}${summary}`).join('\n')}

"webstore COMMAND --help" explains a command.
Exit codes: 0 done, 1 failed, 2 the command line is wrong.`

function print(text: string): number {
  console.log(text)
  return 0
}

async function run([name, ...args]: string[]): Promise<number> {
  if (!name) throw new UsageError(OVERVIEW)
  if (name === '--version' || name === '-v') return print(readManifest().version)
  if (['--help', '-h', 'help'].includes(name)) return args[0] ? run([args[0], '--help']) : print(OVERVIEW)
  const command = commands.get(name === 'dev' ? 'start' : name)
  if (!command) throw new UsageError(`There is no command "${name}".\n\n${OVERVIEW}`)
  const usage = `Usage: webstore ${command.usage}`
  if (args.includes('--help') || args.includes('-h')) return print(`${usage}\n\n${command.summary}.\n\n${command.help}`)
  try {
    return (await command.run(args)) ?? 0
  } catch (error) {
    if (error instanceof UsageError) error.message += `\n${usage}\nSee "webstore ${name} --help".`
    throw error
  }
}

function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error)
  const isExpected = error instanceof Failure || error instanceof ApiError || 'syscall' in error
  return isExpected ? error.message : (error.stack ?? error.message)
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', () => process.exit(1))

process.exitCode = await run(process.argv.slice(2)).catch((error: unknown) => {
  say(printable(explain(error)))
  return error instanceof UsageError ? 2 : 1
})
