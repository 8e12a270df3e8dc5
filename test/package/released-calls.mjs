import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../support/built-worker.mjs'

const RELEASES = join(ROOT, 'test/fixtures/releases')

export const releases = readdirSync(RELEASES)

/** A program that calls each route of a release through the typed client, with the arguments that it took then. */
export function releasedCalls(version) {
  const { paths } = JSON.parse(readFileSync(join(RELEASES, version, 'openapi.json'), 'utf8'))
  // Release 0.1.0 had no types for these.
  const typed = Object.entries(paths).filter(([path]) => version !== '0.1.0' || !path.startsWith('/exports/'))
  const calls = typed.flatMap(([path, operations]) =>
    Object.entries(operations).map(([method, { parameters = [], requestBody }]) => {
      const has = (place) => parameters.some((parameter) => parameter.in === place)
      const parts = [
        has('path') && 'param',
        has('query') && 'query',
        requestBody?.content['application/json'] && 'json',
      ]
      const steps = path
        .split('/')
        .slice(1)
        .map((step) => `['${step.replace(/^\{(.+)\}$/, ':$1')}']`)
      const given = parts.filter(Boolean).map((part) => `${part}: value`)
      return `shop${steps.join('')}.$${method}(${given.length > 0 ? `{ ${given.join(', ')} }` : ''})`
    }),
  )
  const start = `import { createClient } from 'edge-webstore/client'\nconst shop = createClient({ url: '' })`
  return [start, 'declare const value: never', ...calls].join('\n')
}
