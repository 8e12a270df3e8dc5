import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { send } from '../../src/cli/send.ts'
import { ROOT, temporaryDirectory } from '../support/built-worker.mjs'
import { mustRun, npmStart, webstore, writeFiles } from '../support/commands.mjs'
import { freePort } from '../support/processes.mjs'

/** This checkout's code, without the developer's own .dev.vars and data. */
function freshCheckout(moreConfig = '') {
  const config = readFileSync(join(ROOT, 'wrangler.toml'), 'utf8') + moreConfig
  const directory = writeFiles(temporaryDirectory(), { 'wrangler.toml': config, 'notes/.keep': '' })
  for (const name of ['package.json', 'tsconfig.json', 'src', 'scripts', 'node_modules']) {
    symlinkSync(join(ROOT, name), join(directory, name))
  }
  return directory
}

async function started(cwd, args = []) {
  const port = await freePort()
  const shop = await npmStart(cwd, ['--port', String(port), '--ip', '127.0.0.1', ...args])
  onTestFinished(() => shop.stop())
  return { ...shop, origin: `http://127.0.0.1:${port}` }
}

describe('npm start', () => {
  it('serves the demo at the address that it prints, and ends with npm', async () => {
    const shop = await started(freshCheckout('\n[vars]\nBASE_PATH = "/webstore"\n'))
    expect(shop.url).toBe(`${shop.origin}/webstore`)
    expect(shop.printed.stdout).toContain('ADMIN_API_KEY in .dev.vars')
    expect(await (await fetch(`${shop.url}/api/v1/products/P1234`)).json()).toMatchObject({ name: 'iPhone 6s' })

    await shop.stop('SIGTERM')
    await expect(fetch(shop.url)).rejects.toThrow()
  })

  it('lets --var override .dev.vars, and the other commands follow', async () => {
    const cwd = freshCheckout()
    const shop = await started(cwd, ['--var', 'DEMO:false', '--var', 'ADMIN_API_KEY:x', '--var', 'BASE_PATH:/b'])
    const products = await fetch(`${shop.url}/api/v1/products?status=any`, { headers: { Authorization: 'Bearer x' } })
    expect((await products.json()).data).toEqual([])

    await mustRun('npm', ['run', 'backup', '--', 'shop.ndjson'], { cwd: join(cwd, 'notes') })
    expect(existsSync(join(cwd, 'notes/shop.ndjson'))).toBe(true)

    await shop.stop('SIGKILL')
    await expect(fetch(shop.url)).rejects.toThrow()
    expect(readdirSync(join(cwd, '.wrangler/running'))).toEqual([])
  })

  it('serves plain HTTP under a real host name, and a shop meant for the EU, but cannot go back in time', async () => {
    const cwd = freshCheckout('\n[vars]\nSHOP_JURISDICTION = "eu"\n')
    const { origin } = await started(cwd)
    const page = await send(`${origin}/`, { headers: { Host: 'shop.example.com' } })
    expect([page.status, page.headers.get('Strict-Transport-Security')]).toEqual([200, null])
    expect(await page.text()).toContain('http://shop.example.com')

    const { code, stderr } = await webstore(['recover', new Date().toISOString(), '--yes'], { cwd })
    expect([code, stderr]).toEqual([1, expect.stringContaining('only on Cloudflare')])
  })

  it('fails where wrangler does', async () => {
    const { code, stderr } = await webstore(['dev', '--no-such-option'], { cwd: freshCheckout() })
    expect(code).toBe(1)
    expect(stderr).toContain('Unknown argument')
  })
})
