import { relative } from 'node:path'
import type { Command } from '../command.ts'
import { localVariables, variableFiles, writeLocalSecrets } from '../dev-vars.ts'
import { announce, withBasePath } from '../local-shop.ts'
import { report } from '../output.ts'
import { whenNpmEnds } from '../processes.ts'
import { type Project, requireProject, warnOfMissingBindings } from '../project.ts'
import { exitCodeOf, spawnWrangler } from '../wrangler.ts'
import { optionOf, variablesOf } from '../wrangler-args.ts'

type Ready = { event: string; ip: string; port: number }

function originOf({ ip, port }: Ready, args: string[]): string {
  const address = ip.replace(/^\[|\]$/g, '')
  const isWildcard = ['0.0.0.0', '::', '*'].includes(address)
  const host = isWildcard ? 'localhost' : address.replace(/.*:.*/, '[$&]')
  return `${optionOf(args, '--local-protocol') ?? 'http'}://${host}:${port}`
}

async function welcome(project: Project, args: string[], origin: string): Promise<void> {
  const { ADMIN_API_KEY: key, BASE_PATH = '', SHOP_HOSTS } = localVariables(project, args)
  const basePath = `/${BASE_PATH}`.replace(/\/+/g, '/').replace(/\/$/, '')
  const firstHost = SHOP_HOSTS?.split(/[\s,]+/).find((host) => host.endsWith('.localhost'))
  const shopOrigin = firstHost ? origin.replace(/\/\/.*:/, `//${firstHost}:`) : origin
  const url = basePath || firstHost ? shopOrigin + basePath : await withBasePath(origin).catch(() => origin)
  announce(project, { url, key })

  const files = variableFiles(project, args).map((file) => relative('.', file))
  const source = variablesOf(args).ADMIN_API_KEY ? 'that you gave with --var' : `in ${files.join(' or ')}`
  report(`
  Shop    ${url}
  Admin   ${url}/admin
  API     ${url}/api/v1/docs

  To sign in for the first time, open the admin and create your account
  with the ADMIN_API_KEY ${source}.
`)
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
      if (ready.event === 'DEV_SERVER_READY') void welcome(project, args, originOf(ready as Ready, args))
    })
    return exitCodeOf(wrangler)
  },
}
