// Each runtime has its own `node:http` and `node:tls`, on which the checks of addresses and certificates rest.
import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:https'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { build } from 'esbuild'
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { temporaryDirectory } from '../support/built-worker.mjs'
import { makeCertificate } from '../support/certificate.mjs'
import { quietEnvironment, RUNTIMES } from '../support/server.mjs'
import { startSmtp } from '../support/smtp.mjs'

const PRIVATE = ['10.0.0.5', '192.168.1.1', '100.64.0.1', '::ffff:10.0.0.5', 'fd00::1', 'fe80::1%eth0']
// This machine, by an address that the shop does not take for it.
const ELSEWHERE = '::ffff:127.0.0.1'
const STARTTLS = { disabledCommands: [], allowInsecureAuth: false }

const outfile = join(temporaryDirectory(), 'call-out.mjs')
const trusted = makeCertificate(`DNS:hooks.localhost,IP:${ELSEWHERE}`)

beforeAll(() =>
  build({
    entryPoints: [join(import.meta.dirname, 'call-out.mjs')],
    bundle: true,
    format: 'esm',
    platform: 'node',
    outfile,
  }),
)

async function startReceiver(ip) {
  const receiver = { connections: 0 }
  const server = createServer(trusted, ({ headers, url, socket }, response) => {
    response.writeHead(302, { Location: '/again' }).end(`${socket.servername} ${headers.host} ${url}`)
  }).on('connection', () => receiver.connections++)
  await once(server.listen(0, ip), 'listening')
  onTestFinished(() => server.close())
  return Object.assign(receiver, { port: server.address().port })
}

describe.each(Object.keys(RUNTIMES))('on %s', (runtime) => {
  async function callOut(calls) {
    const [program, ...flags] = RUNTIMES[runtime]()
    const env = { ...quietEnvironment(), NODE_EXTRA_CA_CERTS: trusted.file }
    const { stdout } = await promisify(execFile)(program, [...flags, outfile, JSON.stringify(calls)], { env })
    return JSON.parse(stdout)
  }

  it('refuses a name that resolves to a private address', async () => {
    const receiver = await startReceiver('127.0.0.1')
    const webhook = `https://hooks.localhost:${receiver.port}/`
    // The receiver's own address comes first, so even a broken check would reach nothing but the receiver.
    const calls = [
      { webhook, addresses: ['127.0.0.1'] },
      { picture: `https://pictures.example:${receiver.port}/a.png`, addresses: ['127.0.0.1'] },
      ...PRIVATE.map((address) => ({ webhook, addresses: ['127.0.0.1', address], loopback: true })),
    ]
    expect(await callOut(calls)).toEqual(calls.map(() => expect.stringContaining('private or local address')))
    expect(receiver.connections).toBe(0)
  })

  // Only Linux has this address, which the system would not give for the name.
  it.runIf(process.platform === 'linux')(
    "calls the address that it checked, and wants the name's certificate",
    async () => {
      const { port } = await startReceiver('127.0.0.2')
      const to = (name) => ({ webhook: `https://${name}:${port}/`, addresses: ['127.0.0.2'], loopback: true })
      expect(await callOut([to('hooks.localhost'), to('other.localhost')])).toEqual([
        `hooks.localhost hooks.localhost:${port} /`,
        'The receiver could not be reached.',
      ])
    },
  )

  it.each([
    ['STARTTLS', 'smtp:', STARTTLS],
    ['TLS from the start', 'smtps:', { secure: true }],
  ])('sends email by %s, but not to a stranger', async (_, scheme, options) => {
    const strange = makeCertificate(`IP:${ELSEWHERE}`)
    const servers = await Promise.all([trusted, strange].map(({ key, cert }) => startSmtp({ ...options, key, cert })))
    for (const { stop } of servers) onTestFinished(stop)
    const calls = servers.map(({ url }) => ({
      smtp: url.replace('smtp:', scheme).replace('127.0.0.1', `[${ELSEWHERE}]`),
    }))
    expect(await callOut(calls)).toEqual(['sent', expect.stringContaining('NODE_EXTRA_CA_CERTS')])
    expect(servers.map(({ received }) => received)).toMatchObject([[{ secure: true }], []])
  })

  it('uses STARTTLS with a relay on this machine, whatever its certificate', async () => {
    const relay = await startSmtp({ ...STARTTLS, ...makeCertificate('DNS:relay.localhost') })
    onTestFinished(relay.stop)
    expect([await callOut([{ smtp: relay.url }]), relay.received]).toMatchObject([['sent'], [{ secure: true }]])
  })
})
