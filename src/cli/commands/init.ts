import { cpSync, existsSync, readdirSync, renameSync, statSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { LOCATIONS, type Placement, readPlacement } from '../../domain/core/placement.ts'
import { type Command, Failure, parse, typedPath, UsageError } from '../command.ts'
import { report } from '../output.ts'
import { PACKAGE_ROOT, readManifest, readOwnFile } from '../own-package.ts'
import { absoluteSpec, installedFrom, packInto } from '../package-source.ts'

const SCRIPTS = ['start', 'serve', 'import', 'export', 'backup', 'restore', 'deploy']

const OPTIONS = { from: { type: 'string' }, location: { type: 'string' }, jurisdiction: { type: 'string' } } as const

/** A name that both npm and Cloudflare accept. */
function nameFor(directory: string): string {
  const words = basename(directory)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z0-9]+/g)
  return words?.join('-').slice(0, 54).replace(/-$/, '') ?? 'shop'
}

function manifestFor(name: string, source: string): object {
  const own = readManifest()
  const versions = { ...own.dependencies, ...own.devDependencies }
  const sameAsOurs = (...names: string[]): object => Object.fromEntries(names.map((each) => [each, versions[each]]))
  return {
    name,
    private: true,
    type: 'module',
    scripts: {
      prepare: 'webstore setup',
      ...Object.fromEntries(SCRIPTS.map((script) => [script, `webstore ${script}`])),
      typecheck: 'tsc',
    },
    dependencies: { [own.name]: source, ...sameAsOurs('hono') },
    // wrangler needs a newer Node than the machine may have, and npm scripts run on this one.
    devDependencies: sameAsOurs('@cloudflare/workers-types', 'node', 'typescript', 'wrangler'),
    allowScripts: { esbuild: true, node: true, workerd: true, [source.startsWith('^') ? own.name : source]: true },
  }
}

function requireEmpty(directory: string): void {
  if (!existsSync(directory)) return
  if (!statSync(directory).isDirectory()) throw new Failure(`${directory} is a file. Name a new or empty folder.`)
  if (readdirSync(directory).some((name) => !['.git', '.DS_Store'].includes(name))) {
    throw new Failure(`${directory} is not empty. Name a new or empty folder.`)
  }
}

function withPlacement(config: string, { location, jurisdiction }: Placement): string {
  const lines = Object.entries({ SHOP_LOCATION: location, SHOP_JURISDICTION: jurisdiction })
    .filter(([, value]) => value)
    .map(([name, value]) => `${name} = "${value}"\n`)
  if (lines.length === 0) return config
  const bucket = jurisdiction ? `$&jurisdiction = "${jurisdiction}"\n` : '$&'
  const note = '# These count only when a shop is first used.'
  return `${config.replace('binding = "FILES"\n', bucket)}\n${note}\n[vars]\n${lines.join('')}`
}

export const init: Command = {
  usage: 'init DIR [options]',
  summary: 'Write a new shop project that depends on this package',
  help: `The project takes the package from where this copy came: a registry, a git URL or a tarball.
Where that is unknown, as in a checkout, a tarball of this copy is put in the project.

  --from SOURCE       Take it from this version range, git URL or tarball instead
  --location REGION   Where on Cloudflare the data will live; by default, near the first visitor.
                      One of ${LOCATIONS.join(', ')}
  --jurisdiction eu   Keep the database and the uploads in the European Union`,
  async run(args) {
    const { values, positionals } = parse(args, ['DIR'], OPTIONS)
    const placement = readPlacement(values, { location: '--location', jurisdiction: '--jurisdiction' })
    if (typeof placement === 'string') throw new UsageError(placement)
    const [typed = ''] = positionals
    const directory = typedPath(typed)
    requireEmpty(directory)
    const source = values.from ? absoluteSpec(values.from, typedPath('.')) : (installedFrom() ?? packInto(directory))
    const name = nameFor(directory)

    cpSync(join(PACKAGE_ROOT, 'template'), directory, { recursive: true })
    // npm leaves a file named .gitignore out of a package.
    renameSync(join(directory, 'gitignore'), join(directory, '.gitignore'))
    writeFileSync(join(directory, 'package.json'), `${JSON.stringify(manifestFor(name, source), null, 2)}\n`)
    const config = readOwnFile('wrangler.toml')
      .replace(/^name = .*/m, `name = "${name}"`)
      .replace('node scripts/', `node node_modules/${readManifest().name}/scripts/`)
    writeFileSync(join(directory, 'wrangler.toml'), withPlacement(config, placement))

    const folder = /^[\w./-]+$/.test(typed) ? typed : JSON.stringify(typed)
    report(`Created ${directory}, with edge-webstore from ${source}.\n\n  cd ${folder}\n  npm install\n  npm start`)
  },
}
