import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname, join, relative, resolve } from 'node:path'
import { Failure } from './command.ts'
import { progress } from './output.ts'
import { type Manifest, PACKAGE_ROOT, readJson, readManifest } from './own-package.ts'

type Lockfile = { packages: Record<string, { resolved?: string }> }

/** A path in a dependency is relative to the project that has it, so it would break in another. */
export function absoluteSpec(spec: string, base: string): string {
  const isPath = /^(?:file:|\.{0,2}\/)|^[^:]*\.(?:tgz|tar\.gz)$/.test(spec)
  return isPath ? `file:${resolve(base, spec.replace(/^file:/, ''))}` : spec
}

/** What the project that holds this copy asked npm for. `npx` keeps such a project in its cache. */
export function installedFrom(): string | undefined {
  const modules = dirname(PACKAGE_ROOT)
  if (basename(modules) !== 'node_modules') return undefined
  const { name, version } = readManifest()
  const holder = readJson<Manifest>(join(modules, '..', 'package.json'))
  const locked = readJson<Lockfile>(join(modules, '.package-lock.json'))?.packages[`node_modules/${name}`]
  // The request comes first, since it names a branch where the lockfile names a commit.
  const spec = holder?.dependencies?.[name] ?? holder?.devDependencies?.[name] ?? locked?.resolved
  if (!spec) return locked && `^${version}`
  const isFromRegistry = !/[:/]|\.tgz$/.test(spec) || spec.endsWith(`/-/${name}-${version}.tgz`)
  return isFromRegistry ? `^${version}` : absoluteSpec(spec, dirname(modules))
}

/** An installed copy is built already, and lacks what its own scripts would need. */
function copyWithoutScripts(folder: string): string {
  cpSync(PACKAGE_ROOT, folder, { recursive: true, filter: (path) => relative(PACKAGE_ROOT, path) !== 'node_modules' })
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...readManifest(), scripts: {} }, null, 2))
  return folder
}

/** A link to this copy would give the project a second hono, and a guessed registry name could be anyone's. */
export function packInto(project: string): string {
  progress('Packing this copy of edge-webstore')
  const scratch = mkdtempSync(join(tmpdir(), 'webstore-pack-'))
  try {
    const cwd = existsSync(join(PACKAGE_ROOT, 'src')) ? PACKAGE_ROOT : copyWithoutScripts(join(scratch, 'copy'))
    const env = { ...process.env, npm_config_pack_destination: scratch }
    const { stderr } = spawnSync('npm pack --loglevel=error', { cwd, env, shell: true, encoding: 'utf8' })
    const tarball = readdirSync(scratch).find((name) => name.endsWith('.tgz'))
    if (!tarball) throw new Failure(`"npm pack" failed in ${PACKAGE_ROOT}. Name a source with --from.\n${stderr}`)
    mkdirSync(join(project, 'vendor'), { recursive: true })
    cpSync(join(scratch, tarball), join(project, 'vendor', tarball))
    return `file:vendor/${tarball}`
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
}
