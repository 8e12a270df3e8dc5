import { relative } from 'node:path'
import type { Command } from '../command.ts'
import { localVariables, variableFiles, writeLocalSecrets } from '../dev-vars.ts'
import { whenNpmEnds } from '../processes.ts'
import { type Project, requireProject, warnOfMissingBindings } from '../project.ts'
import { welcome } from '../welcome.ts'
import { exitCodeOf, spawnWrangler } from '../wrangler.ts'
import { optionOf, variablesOf } from '../wrangler-args.ts'

type Ready = { event: string; ip: string; port: number }

function greet(project: Project, args: string[], { ip, port }: Ready): Promise<void> {
  const files = variableFiles(project, args).map((file) => relative('.', file))
  const source = variablesOf(args).ADMIN_API_KEY ? 'that you gave with --var' : `in ${files.join(' or ')}`
  return welcome(
    project,
    { ip, port, protocol: optionOf(args, '--local-protocol') },
    localVariables(project, args),
    source,
  )
}

export const start: Command = {
  usage: 'start [wrangler dev options]',
  summary: 'Run the shop on this machine (also: dev)',
  help: `Every option goes to "wrangler dev". The usual ones:
  --port PORT         8787 by default
  --ip ADDRESS        localhost by default
  --persist-to DIR    Where the data is kept; .wrangler/state by default
  --var NAME:VALUE    Overrides .dev.vars, as in --var DEMO:false`,
  async run(args) {
    const project = requireProject(args)
    writeLocalSecrets(project)
    warnOfMissingBindings(project)
    const wrangler = spawnWrangler(project, ['dev', ...args], ['inherit', 'inherit', 'inherit', 'ipc'])
    whenNpmEnds(() => wrangler.kill('SIGTERM'))
    wrangler.on('message', (message) => {
      const ready: Partial<Ready> = typeof message === 'string' ? JSON.parse(message) : message
      if (ready.event === 'DEV_SERVER_READY') void greet(project, args, ready as Ready)
    })
    return exitCodeOf(wrangler)
  },
}
