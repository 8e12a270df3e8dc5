import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

export type Manifest = {
  name: string
  version: string
  dependencies?: Record<string, string>
  devDependencies?: Record<string, string>
}

/** This file is two folders down both as source, in src/cli, and as built, in dist/cli. */
export const PACKAGE_ROOT = resolve(dirname(fileURLToPath(import.meta.url)), '../..')

export function readJson<Content>(path: string): Content | undefined {
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined
}

export function readOwnFile(name: string): string {
  return readFileSync(join(PACKAGE_ROOT, name), 'utf8')
}

export function readManifest(): Manifest {
  return JSON.parse(readOwnFile('package.json'))
}
