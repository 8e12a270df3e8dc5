import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { ROOT, temporaryDirectory } from '../support/built-worker.mjs'
import { mustRun, writeFiles } from '../support/commands.mjs'

export async function tarball() {
  const folder = temporaryDirectory()
  await mustRun('npm', ['pack', '--pack-destination', folder], { cwd: ROOT })
  return `file:${join(folder, readdirSync(folder)[0])}`
}

/** A repository of the working tree, so that what is not yet committed is checked too. */
export async function gitUrl() {
  const cwd = temporaryDirectory()
  const listed = await mustRun('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: ROOT })
  for (const name of listed.split('\0').filter((each) => each && existsSync(join(ROOT, each)))) {
    cpSync(join(ROOT, name), join(cwd, name))
  }
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false']
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Snapshot']])
    await mustRun('git', args, { cwd })
  return `git+${pathToFileURL(cwd)}`
}

/** Installs the package as npx does, but where it is cleaned up, then follows the steps that `init` prints. */
export async function installProject(source) {
  const cwd = writeFiles(temporaryDirectory(), { 'package.json': '{}' })
  await mustRun('npm', ['install', source], { cwd })
  const project = join(temporaryDirectory(), 'my-shop')
  const command = join(cwd, 'node_modules/.bin/webstore')
  await mustRun(command, ['init', project])
  await mustRun('npm', ['install'], { cwd: project })
  return { project, command }
}

/** The manual's examples that name their file in a first-line comment. */
export function examplesOf(page) {
  const blocks = readFileSync(join(ROOT, page), 'utf8').matchAll(/^```tsx?\n\/\/ (\S+)\n(.*?)^```/gms)
  return Object.fromEntries([...blocks].map(([, name, code]) => [name, code]))
}
