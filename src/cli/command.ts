import { dirname, resolve } from 'node:path'
import { type ParseArgsOptionsConfig, parseArgs } from 'node:util'

export type Command = {
  usage: string
  summary: string
  help: string
  /** Returns the exit code where it is not 0. */
  run(args: string[]): Promise<number | undefined>
}

/** A failure that the user can act on, so it is shown without a stack trace. */
export class Failure extends Error {}

export class UsageError extends Failure {}

type Parsed<Options extends ParseArgsOptionsConfig> = ReturnType<
  typeof parseArgs<{ options: Options; allowPositionals: true }>
>

/** `operands` names the positional arguments; one in brackets may be left out. */
export function parse<Options extends ParseArgsOptionsConfig>(
  args: string[],
  operands: string[],
  options: Options,
): Parsed<Options> {
  let parsed: Parsed<Options>
  try {
    parsed = parseArgs({ args, options, allowPositionals: true })
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/ To specify a positional.*/s, ''))
  }
  const missing = operands.find((name, index) => !name.startsWith('[') && !parsed.positionals[index])
  if (missing) throw new UsageError(`${missing} is missing.`)
  const extra = parsed.positionals[operands.length]
  if (extra !== undefined) throw new UsageError(`"${extra}" is one argument too many.`)
  return parsed
}

/** `npm run` moves to the project's root, but a path means what it meant where it was typed. */
export function typedPath(path: string): string {
  const { INIT_CWD, npm_package_json, npm_lifecycle_event } = process.env
  const isOwnScript = npm_lifecycle_event === process.argv[2] && dirname(npm_package_json ?? '') === process.cwd()
  return resolve((isOwnScript && INIT_CWD) || '.', path)
}
