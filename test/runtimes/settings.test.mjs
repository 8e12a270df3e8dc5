import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { ROOT, temporaryDirectory } from '../support/built-worker.mjs'
import { writeFiles } from '../support/commands.mjs'
import { startServer } from '../support/server.mjs'
import { startSmtp } from '../support/smtp.mjs'

// One folder, so that the shop is built once.
const directory = temporaryDirectory()

async function start(options) {
  const server = await startServer({ directory, ...options })
  onTestFinished(server.stop)
  return server
}

it.each([
  [{ args: ['--var', 'DEMO=true'] }, /ended with 2.*NAME:VALUE/s],
  [{ args: ['--ip', '127.0.0.1:80'] }, /ended with 2.*--ip takes/s],
  [{ directory: join(ROOT, 'package.json') }, /ended with 1.*is not a folder/s],
  [{ vars: { COOKIE_SECRET: 'short' } }, /ended with 1.*openssl rand/s],
  [{ vars: { TIGHT_LIMIT_PER_MINUTE: '0' } }, /ended with 1.*TIGHT_LIMIT_PER_MINUTE takes/s],
])('refuses to start with %o', (options, message) => expect(start(options)).rejects.toThrow(message))

it('takes its rate limits from variables', async () => {
  const { url } = await start({ vars: { LOOSE_LIMIT_PER_MINUTE: '2' } })
  const request = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: '{}' }
  const newCart = async () => (await fetch(`${url}/api/v1/carts`, request)).status
  expect([await newCart(), await newCart(), await newCart()]).toEqual([201, 201, 429])
})

it('warns of a wrong mail password, a shop that is no longer served and a proxy that is not declared', async () => {
  writeFiles(directory, { 'shops/hats.example/shop.db': '' })
  const smtp = await startSmtp()
  onTestFinished(smtp.stop)
  const mail = { SMTP_URL: smtp.url.replace('word', 'wort'), EMAIL_FROM: 'shop@example.com' }
  const server = await start({ vars: { ...mail, SHOP_HOSTS: 'tea.example', LOG_LEVEL: 'warn' } })
  await fetch(server.url, { headers: { 'X-Forwarded-For': '203.0.113.9' } })
  for (const words of [
    'Bad login',
    'shops/hats.example is not served',
    'TRUSTED_PROXIES',
    'https://tea.example/admin',
  ]) {
    await expect.poll(server.output).toContain(words)
  }
})
