import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, it } from 'vitest'
import { buildWorker, modulesOf } from '../support/built-worker.mjs'

/** The entry, and all that it imports without waiting to be asked. */
function loadedAtStart(entry) {
  const files = new Set([entry])
  for (const file of files) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/(?:from|import)"(\.[^"]+)"/g)) {
      files.add(join(dirname(file), path))
    }
  }
  return files
}

it.each([
  ['regions', 'Saskatchewan'],
  ['address formats', 'H3Z 2Y7'],
])('starts without the %s of the world', async (_name, sample) => {
  const bundle = await buildWorker()
  const atStart = loadedAtStart(join(bundle, 'index.js'))
  const holding = modulesOf(bundle)
    .map((name) => join(bundle, name))
    .filter((file) => readFileSync(file, 'utf8').includes(sample))
  expect(atStart.size).toBeGreaterThan(1)
  expect(holding).not.toEqual([])
  expect(holding.filter((file) => atStart.has(file))).toEqual([])
})
