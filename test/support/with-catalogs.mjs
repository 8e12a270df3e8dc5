import { existsSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'

const folder = resolve(process.env.CATALOGS_DIR ?? '../shared/catalogs')

/** Real shops' files, which have no license to be in the repository. */
export const hasCatalogs = existsSync(`${folder}/expected.json`)

export function readCatalog(name, encoding) {
  return readFileSync(`${folder}/${name}`, encoding)
}

/** Tests run in workerd, which cannot read files. */
export default function withCatalogs(project) {
  const expected = Object.entries(JSON.parse(readFileSync(`${folder}/expected.json`, 'utf8')))
  project.provide(
    'catalogs',
    expected.map(([name, totals]) => ({ name, totals, base64: readCatalog(name, 'base64') })),
  )
}
