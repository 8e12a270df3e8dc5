import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { readJson } from './own-package.ts'
import { isRunning } from './processes.ts'
import type { Project } from './project.ts'
import { send } from './send.ts'

export type LocalShop = { url: string; key?: string; pid: number }

function folderOf({ root }: Project): string {
  return join(root, '.wrangler', 'running')
}

/** Leaves a note from which the other commands learn this shop's address and key, for as long as it runs. */
export function announce(project: Project, shop: Omit<LocalShop, 'pid'>): void {
  const file = join(folderOf(project), `${process.pid}.json`)
  try {
    mkdirSync(folderOf(project), { recursive: true })
    writeFileSync(file, JSON.stringify({ ...shop, pid: process.pid }), { mode: 0o600 })
    process.once('exit', () => rmSync(file, { force: true }))
  } catch {
    // A server may run from a folder that it cannot write to. The commands then need --url.
  }
}

export function runningShops(project: Project): LocalShop[] {
  const folder = folderOf(project)
  if (!statSync(folder, { throwIfNoEntry: false })) return []
  const notes = readdirSync(folder).flatMap((name) => readJson<LocalShop>(join(folder, name)) ?? [])
  return notes.filter(({ pid }) => isRunning(pid))
}

/** A shop under BASE_PATH redirects its root there, wherever that variable was set. */
export async function withBasePath(origin: string): Promise<string> {
  const response = await send(origin, { method: 'HEAD' })
  await response.arrayBuffer()
  const location = response.headers.get('Location') ?? ''
  return response.status === 301 && /^\/[^/]/.test(location) ? origin + location : origin
}
