import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, resolve } from 'node:path'

const folder = resolve(process.env.CATALOGS_DIR ?? '../shared/catalogs')

/** Real shops' files, which have no license to be in the repository. */
export const hasCatalogs = existsSync(`${folder}/expected.json`)

export function readCatalog(name, encoding) {
  return readFileSync(`${folder}/${name}`, encoding)
}

/** Other platforms' exports and small misleading sheets, in a folder beside the catalogs. */
function movingFiles() {
  const moving = resolve(folder, '../moving')
  const names = existsSync(moving) ? readdirSync(moving, { recursive: true }) : []
  const files = names.filter((name) => /\.(?:csv|xlsx|zip)$/.test(name))
  return Object.fromEntries(files.map((name) => [basename(name), readFileSync(`${moving}/${name}`, 'base64')]))
}

/** Tests run in workerd, which cannot read files. */
export default function withCatalogs(project) {
  const expected = Object.entries(JSON.parse(readFileSync(`${folder}/expected.json`, 'utf8')))
  project.provide('movingProducts', movingFiles())
  project.provide(
    'catalogs',
    expected.map(([name, totals]) => ({ name, totals, base64: readCatalog(name, 'base64') })),
  )
}
