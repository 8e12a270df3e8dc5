import { readFileSync, symlinkSync, unlinkSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { parseEnv } from 'node:util'
import { expect, it, onTestFinished } from 'vitest'
import { apiAt } from '../support/api-at.mjs'
import { ROOT, temporaryDirectory } from '../support/built-worker.mjs'
import { mustRun, npmStart } from '../support/commands.mjs'
import { freePort } from '../support/processes.mjs'
import { buyOne } from './client.mjs'
import { commitWorkingTree } from './sources.mjs'

const RELEASES = [['0.1.0', '175e100']]

async function start(cwd) {
  const shop = await npmStart(cwd, ['--port', String(await freePort())])
  onTestFinished(() => shop.stop())
  return { ...shop, api: apiAt(shop.url, parseEnv(readFileSync(join(cwd, '.dev.vars'), 'utf8')).ADMIN_API_KEY) }
}

it.each(RELEASES)(
  'keeps a project from %s building, type-checking and selling after npm update',
  async (version, commit) => {
    const [upstream, cwd] = [temporaryDirectory(), join(temporaryDirectory(), 'my-shop')]
    await mustRun('git', ['clone', '--no-checkout', ROOT, upstream])
    await mustRun('git', ['checkout', '-B', 'latest', commit], { cwd: upstream })
    const source = `git+${pathToFileURL(upstream)}#latest`
    // The release's own `init` runs on our dependencies, which saves installing its.
    symlinkSync(join(ROOT, 'node_modules'), join(upstream, 'node_modules'))
    await mustRun(process.execPath, [join(upstream, 'src/cli/main.ts'), 'init', cwd, '--from', source])
    unlinkSync(join(upstream, 'node_modules'))
    await mustRun('npm', ['install'], { cwd })
    const old = await start(cwd)
    expect(
      (await (await fetch(`${old.url}/info/server`, { headers: { Accept: 'application/json' } })).json()).version,
    ).toBe(version)
    const before = await buyOne(old.api)
    await old.stop()

    await commitWorkingTree(upstream)
    await mustRun('npm', ['update', 'edge-webstore'], { cwd })

    await mustRun('npm', ['run', 'typecheck'], { cwd })
    expect(await mustRun('npm', ['run', 'deploy', '--', '--dry-run'], { cwd })).toContain('env.SHOP')
    const { url, api } = await start(cwd)
    const current = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version
    expect(
      (await (await fetch(`${url}/info/server`, { headers: { Accept: 'application/json' } })).json()).version,
    ).toBe(current)
    expect(await (await fetch(`${url}/new-arrivals`)).text()).toMatch(/class="announcement".*New arrivals/s)
    expect(await api(`/orders/${before.id}`)).toMatchObject({ number: 1001, totals: before.totals })
    expect(await buyOne(api)).toMatchObject({ number: 1002, status: 'open' })
    expect(await api('/integrity')).toEqual({ ok: true, problems: [] })
  },
  900_000,
)
