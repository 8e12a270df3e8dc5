import { openAsBlob, rmSync, statSync } from 'node:fs'
import { open, rename } from 'node:fs/promises'
import { constants } from 'node:os'
import { dirname, join } from 'node:path'
import { Failure, typedPath } from './command.ts'
import { progress, size } from './output.ts'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false
}

export async function openInput(typed: string): Promise<Blob> {
  const path = typedPath(typed)
  const stats = statSync(path, { throwIfNoEntry: false })
  if (!stats) throw new Failure(`${path} does not exist.`)
  if (!stats.isFile()) throw new Failure(`${path} is not a file.`)
  if (stats.size === 0) throw new Failure(`${path} is empty.`)
  return openAsBlob(path)
}

/** The named file, or a dated one in the named folder. */
export function outputPath(typed: string | undefined, stem: string, extension: string): string {
  const path = typedPath(typed ?? '.')
  const time = new Date().toISOString().replace(/:|\.\d+/g, '')
  if (isFolder(path)) return join(path, `${stem}-${time}.${extension}`)
  const folder = /[/\\]$/.test(typed ?? '') ? path : dirname(path)
  if (!isFolder(folder)) throw new Failure(`The folder ${folder} does not exist.`)
  if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) throw new Failure(`${path} is not a file.`)
  return path
}

export async function* bodyOf(response: Response): AsyncGenerator<Uint8Array> {
  let received = 0
  try {
    for await (const chunk of response.body ?? []) {
      yield chunk
      received += chunk.length
      progress(`Received ${size(received)}`)
    }
  } catch {
    throw new Failure(`The download broke off after ${size(received)}. Try again.`)
  }
}

/** The file gets its name, and replaces an older one, only once it is whole. Only its owner may read it. */
export async function saveWhole(path: string, chunks: AsyncIterable<Uint8Array>): Promise<number> {
  const partial = `${path}.${process.pid}.partial`
  const file = await open(partial, 'wx', 0o600)
  process.once('exit', () => rmSync(partial, { force: true }))
  for (const signal of SIGNALS) process.once(signal, () => process.exit(128 + constants.signals[signal]))
  try {
    for await (const chunk of chunks) await file.appendFile(chunk)
    await file.sync()
  } finally {
    await file.close()
  }
  await rename(partial, path)
  return statSync(path).size
}
