import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest'
import { startWorker, temporaryDirectory } from '../support/built-worker.mjs'
import { launchWebstore, newProject, webstore, writeFiles } from '../support/commands.mjs'
import { call, listAll } from '../support/node-api.mjs'
import { png } from '../support/png.mjs'
import { freePort } from '../support/processes.mjs'

let shop

beforeAll(async () => {
  shop = await startWorker({ vars: { BASE_PATH: '/webstore' } })
  return () => shop.stop()
})

const at = ({ url, key }, cwd) => ({ cwd, env: { WEBSTORE_URL: url, WEBSTORE_KEY: key } })
const named = async (q) => (await call(shop, `/products?q=${q}`)).data

function importText(text, ...options) {
  return webstore(
    ['import', 'sheet.csv', ...options],
    at(shop, writeFiles(temporaryDirectory(), { 'sheet.csv': text })),
  )
}

describe('finding the shop', () => {
  it('finds the base path by itself, and the key in .dev.vars', async () => {
    const cwd = newProject({ '.dev.vars': `ADMIN_API_KEY=${shop.key}` })
    const { code, stdout } = await webstore(['backup', '--url', new URL(shop.url).origin], { cwd })
    expect(code).toBe(0)
    expect(stdout).toContain(`from ${shop.url} in ${cwd}/backup-`)
  })

  it('says what is wrong with the key or the address', async () => {
    const errorOf = async (target) => (await webstore(['backup'], at({ ...shop, ...target }))).stderr
    expect(await errorOf({ key: 'wrong' })).toContain('does not accept the key')
    expect(await errorOf({ key: '' })).toContain('There is no key')
    expect(await errorOf({ url: `${shop.url}/admin/x` })).toContain('There is no shop at')
    expect(await errorOf({ url: `http://127.0.0.1:${await freePort()}` })).toContain('nothing runs there')
  })
})

describe('import and export', () => {
  it('previews, imports, and changes nothing the second time', async () => {
    const sheet = 'name,price,stock\nKettle,25.00,3\n'
    expect((await importText(sheet, '--dry-run')).stdout).toMatch(/"price" as price.*would create 1 product/s)
    expect(await named('kettle')).toEqual([])
    expect(await importText(sheet)).toMatchObject({ code: 0, stdout: expect.stringContaining('Created 1 product') })
    expect((await importText(sheet)).stdout).toContain('1 unchanged')
  })

  it('names a bad row, and skips it only when asked', async () => {
    const sheet = 'name,price\nToaster,30\nBlender,cheap\n'
    const refused = await importText(sheet)
    expect(refused).toMatchObject({ code: 1, stderr: expect.stringMatching(/row 3: Column "price".*--skip-errors/s) })
    expect(await named('toaster')).toEqual([])
    expect(await importText(sheet, '--skip-errors')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('1 skipped'),
    })
    expect(await named('toaster')).toHaveLength(1)
  })

  it('takes a mapping for columns that it cannot place', async () => {
    const sheet = 'Thing;A=B\nWhisk;2,400\n'
    expect(await importText(sheet)).toMatchObject({ code: 1, stderr: expect.stringMatching(/"Thing".*--column/s) })
    await importText(sheet, '--column', 'Thing=name', '--column', 'A=B=price', '--decimal-mark', '.')
    expect((await named('whisk'))[0].variants[0].unitPrice).toBe(240_000)
  })

  it("passes on the shop's reason for refusing a large workbook or an option", async () => {
    const workbook = Buffer.concat([Buffer.from('PK\x03\x04'), randomBytes(8_000_000)])
    expect(await importText(workbook)).toMatchObject({ code: 1, stderr: expect.stringContaining('not a CSV file') })
    expect((await importText(workbook, '--key', 'wrong')).stderr).toContain('does not accept the key')
    expect((await importText('name\nx', '--encoding', 'morse')).stderr).toContain('not a known encoding')
  })

  it('exports a file that imports back unchanged', async () => {
    await importText('name,price\nLadle,4\n')
    const options = at(shop, temporaryDirectory())
    await webstore(['export', 'products', 'all.csv'], options)
    expect(readFileSync(join(options.cwd, 'all.csv'), 'utf8')).toContain('Ladle')
    expect((await webstore(['import', 'all.csv'], options)).stdout).toContain('Created 0 products and updated 0')
    for (const kind of ['orders', 'customers']) {
      expect((await webstore(['export', kind, '-'], options)).stdout).toMatch(/email/i)
    }
  })
})

describe('backup and restore', () => {
  it('moves a shop with over 20 MB of pictures, and refuses a cut-off file or a full shop', async () => {
    const [source, target] = await Promise.all([startWorker(), startWorker()])
    onTestFinished(() => Promise.all([source.stop(), target.stop()]))
    const { id } = await call(source, '/products', { name: 'Poster', variants: [{ unitPrice: 900 }] })
    const pictures = [1, 2].map(() => png(8, 8, randomBytes(8_000_000)))
    for (const body of pictures) {
      await call(source, `/products/${id}/images`, undefined, {
        method: 'POST',
        body,
        headers: { 'Content-Type': 'image/png' },
      })
    }
    const cwd = temporaryDirectory()
    expect((await webstore(['backup', 'whole'], at(source, cwd))).stdout).toContain('2 images')
    expect(statSync(join(cwd, 'whole')).mode & 0o077).toBe(0)

    writeFileSync(join(cwd, 'cut'), readFileSync(join(cwd, 'whole')).subarray(0, 5_000_000))
    expect(await webstore(['restore', 'cut'], at(target, cwd))).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('cut off'),
    })
    expect(await webstore(['restore', 'whole'], at(target, cwd))).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('2 images'),
    })
    const [{ images }] = await listAll(target, '/products')
    const restored = await (await fetch(new URL(images[1].url, target.url))).bytes()
    expect(Buffer.compare(restored, pictures[1])).toBe(0)
    expect(await webstore(['restore', 'whole'], at(target, cwd))).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('DEMO:false'),
    })
  })

  /** Stands before the real shop and spoils its backup on the way. */
  async function spoiling(spoil) {
    const server = createServer(async (request, response) => {
      const text = await (
        await fetch(new URL(request.url, shop.url), { headers: { Authorization: `Bearer ${shop.key}` } })
      ).text()
      return request.url.endsWith('/backup') ? spoil(response, text) : response.end(text)
    })
    await once(server.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => server.close().closeAllConnections())
    const cwd = writeFiles(temporaryDirectory(), { 'shop.ndjson': 'the last good one' })
    return at({ url: `http://127.0.0.1:${server.address().port}/webstore`, key: shop.key }, cwd)
  }

  function expectOnlyTheOldBackup({ cwd }) {
    expect(readdirSync(cwd)).toEqual(['shop.ndjson'])
    expect(readFileSync(join(cwd, 'shop.ndjson'), 'utf8')).toBe('the last good one')
  }

  it.each([
    ['broke off', (response, text) => response.write(text.slice(0, 200), () => response.destroy())],
    ['cut off', (response, text) => response.end(text.replace(/.*\n$/, ''))],
    ['cut off', (response) => response.end()],
    ['damaged', (response, text) => response.end(text.replace('"createdAt":"2', '"createdAt":"1'))],
  ])('keeps the old backup when the new one is reported as %s', async (message, spoil) => {
    const options = await spoiling(spoil)
    expect(await webstore(['backup', 'shop.ndjson'], options)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(message),
    })
    expectOnlyTheOldBackup(options)
  })

  it('leaves nothing behind when it is interrupted', async () => {
    const options = await spoiling((response, text) => response.write(text.slice(0, 200)))
    const { child, printed, ended } = launchWebstore(['backup', 'shop.ndjson'], options)
    await vi.waitUntil(() => printed.stderr.includes('Received'), 30_000)
    child.kill('SIGINT')
    expect((await ended).code).toBe(130)
    expectOnlyTheOldBackup(options)
  })
})
