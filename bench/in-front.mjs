import { copyFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { temporaryDirectory } from '../test/support/built-worker.mjs'

/** A copy of the bundle with a file of this folder as its entry, which imports the real one as `chunks/shop-entry.js`. */
export function withInFront(entry, bundle) {
  const copy = temporaryDirectory()
  cpSync(bundle, copy, { recursive: true })
  const real = readFileSync(join(bundle, 'index.js'), 'utf8')
  writeFileSync(join(copy, 'chunks/shop-entry.js'), real.replaceAll('./chunks/', './'))
  copyFileSync(join(import.meta.dirname, entry), join(copy, 'index.js'))
  return copy
}
