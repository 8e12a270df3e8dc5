// Runs the manual's own configurations, changing only what a test cannot have: the ports and a real certificate.

import { spawn, spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { request } from 'node:https'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { expect, it, onTestFinished } from 'vitest'
import { ROOT, temporaryDirectory } from '../support/built-worker.mjs'
import { makeCertificate } from '../support/certificate.mjs'
import { writeFiles } from '../support/commands.mjs'
import { freePort, stopProcess } from '../support/processes.mjs'
import { startServer } from '../support/server.mjs'

const HOST = 'shop.example.com'
const manual = readFileSync(join(ROOT, 'docs/developers/proxy.md'), 'utf8')
const printed = (language) => new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'ms').exec(manual)[1]

const PROXIES = {
  caddy: ({ folder, port }) => ({
    args: ['run', '--adapter', 'caddyfile', '--config', join(folder, 'config')],
    config: `{\nadmin off\nauto_https off\ndefault_bind 127.0.0.1\nocsp_stapling off\n}\n${printed('caddyfile').replace(
      `${HOST} {`,
      `${HOST}:${port} {\ntls ${folder}/fullchain.pem ${folder}/privkey.pem`,
    )}`,
  }),
  nginx: ({ folder, port, plainPort }) => ({
    args: ['-p', folder, '-e', 'stderr', '-c', 'config'],
    config: `daemon off; master_process off; pid pid; events {} http { client_body_temp_path body; proxy_temp_path proxy; ${printed(
      'nginx',
    )
      .replace('listen 80', `listen 127.0.0.1:${plainPort}`)
      .replace('listen 443', `listen 127.0.0.1:${port}`)
      .replaceAll(`/etc/letsencrypt/live/${HOST}`, folder)} }`,
  }),
}

async function startProxy(name, shop) {
  const place = { folder: temporaryDirectory(), port: await freePort(), plainPort: await freePort() }
  const { folder, port } = place
  makeCertificate(`DNS:${HOST}`, folder)
  const { args, config } = PROXIES[name](place)
  writeFiles(folder, { config: config.replace('127.0.0.1:8787', `127.0.0.1:${shop.port}`) })
  const proxy = spawn(name, args, { env: { PATH: process.env.PATH, HOME: folder }, stdio: 'ignore' })
  onTestFinished(() => stopProcess(proxy))

  const ca = readFileSync(join(folder, 'fullchain.pem'))
  return (path, { body, headers, from = '127.0.0.2' } = {}) =>
    new Promise((resolve, reject) => {
      const to = {
        host: '127.0.0.1',
        port,
        path,
        servername: HOST,
        ca,
        localAddress: from,
        method: body ? 'POST' : 'GET',
      }
      request({ ...to, headers: { Host: HOST, ...headers } }, async (answer) =>
        resolve({ status: answer.statusCode, headers: answer.headers, text: await text(answer) }),
      )
        .on('error', reject)
        .end(body)
    })
}

for (const name of Object.keys(PROXIES)) {
  const isInstalled = !spawnSync(name, ['-h']).error

  it.runIf(isInstalled || process.env.CI)(`serves the shop behind ${name}, which tells it who is asking`, async () => {
    const shop = await startServer({ vars: { TRUSTED_PROXIES: '127.0.0.1', DEMO: 'true' } })
    onTestFinished(shop.stop)
    const send = await startProxy(name, shop)
    await expect.poll(async () => (await send('/robots.txt')).text).toContain(`https://${HOST}/sitemap.xml`)

    const form = { 'Content-Type': 'application/x-www-form-urlencoded', Origin: `https://${HOST}` }
    const { data } = JSON.parse((await send('/api/v1/products?inStock=true')).text)
    const variantId = data.flatMap(({ variants }) => variants).find(({ available }) => available > 0).id
    const added = await send('/cart/add', { headers: form, body: `variantId=${variantId}&quantity=1` })
    expect(added).toMatchObject({ status: 303, headers: { 'strict-transport-security': 'max-age=31536000' } })
    expect(added.headers['set-cookie'][0]).toContain('Secure')

    const askForReset = async (from, turn) => {
      const forged = { 'X-Forwarded-For': `127.9.9.${turn}`, 'CF-Connecting-IP': `127.9.9.${turn}` }
      return (
        await send('/customers/reset', { from, headers: { ...form, ...forged }, body: `email=a${turn}@example.com` })
      ).status
    }
    const statuses = []
    for (let turn = 0; turn < 21; turn++) statuses.push(await askForReset('127.0.0.2', turn))
    expect([statuses[0], statuses[20], await askForReset('127.0.0.3', 21)]).toEqual([303, 429, 303])
  })
}
