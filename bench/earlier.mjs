import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { bundleOf, ROOT, temporaryDirectory } from '../test/support/built-worker.mjs'
import { progress } from './report.mjs'

const KEPT = join(ROOT, '.wrangler/bench')

const git = (...args) => execFileSync('git', args, { cwd: ROOT, maxBuffer: 2 ** 30 })

/** The production bundle of any commit, built with that commit's own packages and kept for the next run. */
export async function bundleAt(revision) {
  const commit = String(git('rev-parse', '--verify', '--end-of-options', `${revision}^{commit}`)).trim()
  const bundle = join(KEPT, commit)
  if (existsSync(bundle)) return bundle
  progress(`building ${revision}`)
  const checkout = temporaryDirectory()
  execFileSync('tar', ['-x', '-C', checkout], { input: git('archive', commit) })
  execFileSync('npm', ['ci', '--ignore-scripts', '--no-audit'], { cwd: checkout, stdio: ['ignore', 2, 2] })
  mkdirSync(KEPT, { recursive: true })
  renameSync(await bundleOf(checkout, `${bundle}.partial`), bundle)
  return bundle
}
