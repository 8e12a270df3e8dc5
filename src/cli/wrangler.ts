import { type ChildProcess, type StdioOptions, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { constants } from 'node:os'
import { dirname, join } from 'node:path'
import { Failure } from './command.ts'
import type { Project } from './project.ts'

function installedFile({ configFile }: Project, name: string, file: string): string | undefined {
  const folders = createRequire(configFile).resolve.paths(name) ?? []
  const nearby = folders.filter((folder) => configFile.startsWith(dirname(folder)))
  return nearby.map((folder) => join(folder, name, file)).find(existsSync)
}

/** Runs the project's own wrangler, on the project's own Node, since the machine's may be too old for it. */
export function spawnWrangler(project: Project, args: string[], stdio: StdioOptions): ChildProcess {
  const wrangler = installedFile(project, 'wrangler', 'bin/wrangler.js')
  if (!wrangler) throw new Failure(`wrangler is not installed in ${project.root}. Run "npm install" there.`)
  const node = installedFile(project, 'node', process.platform === 'win32' ? 'bin/node.exe' : 'bin/node')
  // The shop reads nothing from request.cf, so there is no need to download a sample of it.
  const env = { CLOUDFLARE_CF_FETCH_ENABLED: 'false', ...process.env }
  const child = spawn(node ?? process.execPath, [wrangler, ...args], { stdio, env })
  const stop = (): void => void child.kill('SIGTERM')
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, stop)
    child.once('exit', () => process.off(signal, stop))
  }
  return child
}

export async function exitCodeOf(child: ChildProcess): Promise<number> {
  const [code, signal] = (await once(child, 'close')) as [number | null, NodeJS.Signals]
  return code ?? 128 + constants.signals[signal]
}
