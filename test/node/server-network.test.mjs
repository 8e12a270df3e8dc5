import { once } from 'node:events'
import { createServer } from 'node:http'
import { describe, expect, it, onTestFinished } from 'vitest'
import { Undeliverable } from '../../src/domain/core/outbox'
import { Postponed } from '../../src/domain/core/pacing'
import { downloadPicture } from '../../src/integrations/download-picture'
import { AttachmentRefused } from '../../src/integrations/email-message'
import { postWebhook } from '../../src/integrations/webhook'
import { arrivalReader } from '../../src/platform/server/arrival'
import { publicFetch } from '../../src/platform/server/public-fetch'
import { smtpSender } from '../../src/platform/server/smtp'
import { startSmtp } from '../support/smtp.mjs'

describe('calling an address that a user gave', () => {
  async function receiver() {
    const hosts = []
    const server = createServer((request, response) => response.end(String(hosts.push(request.headers.host))))
    await once(server.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => server.close())
    return { hosts, host: `hooks.example.com:${server.address().port}` }
  }
  const delivery = (url) => ({ url, secret: 'whsec_c2VjcmV0', id: 'msg_1', body: '{}', now: Date.now() })

  // The receiver's own address comes first, so even a broken check would reach nothing but the receiver.
  it.each(['10.0.0.5', '192.168.1.1', '100.64.0.1', '::ffff:10.0.0.5', 'fd00::1', 'fe80::1%eth0'])(
    'refuses a name of which one address is %s',
    async (address) => {
      const { hosts, host } = await receiver()
      const send = publicFetch({ loopback: true }, async () => ['127.0.0.1', address])
      await expect(postWebhook(delivery(`http://${host}/`), send)).rejects.toThrow(
        'leads to a private or local address',
      )
      expect(hosts).toEqual([])
    },
  )

  it('refuses to copy a picture from a name that leads to this machine', async () => {
    const { host } = await receiver()
    const PUBLIC_FETCH = (allowing) => publicFetch(allowing, async () => ['127.0.0.1'])
    await expect(downloadPicture(`https://${host}/a.png`, { PUBLIC_FETCH })).rejects.toThrow('private or local')
  })

  it('looks a name up once, and connects to the address that it checked', async () => {
    const { hosts, host } = await receiver()
    const asked = []
    await postWebhook(
      delivery(`http://${host}/`),
      publicFetch({ loopback: true }, async (name) => asked.push(name) && ['127.0.0.1']),
    )
    expect([asked, hosts]).toEqual([['hooks.example.com'], [host]])
  })
})

describe("a request's sender and address", () => {
  const forged = { host: 'shop.example', forwardedFor: '192.0.2.1, 203.0.113.9, 10.1.1.1', forwardedProto: 'https' }

  it.each([
    ['no proxy is declared', {}, '::ffff:127.0.0.1', '127.0.0.1', 'http://shop.example'],
    ['another is', { TRUSTED_PROXIES: '10.0.0.0/8' }, '127.0.0.1', '127.0.0.1', 'http://shop.example'],
    ['this one is', { TRUSTED_PROXIES: '127.0.0.1' }, '127.0.0.1', '10.1.1.1', 'https://shop.example'],
    ['two in a row are', { TRUSTED_PROXIES: '::1, 10.0.0.0/8' }, '::1', '203.0.113.9', 'https://shop.example'],
    ['the address is fixed', { PUBLIC_URL: 'https://tea.example' }, '::1', '::1', 'https://tea.example'],
  ])('when %s', (_, variables, peer, client, origin) => {
    expect(arrivalReader(variables)({ ...forged, peer })).toEqual({ client, origin })
  })

  it.each(['', 'a.example/b', 'user@a.example', 'a.example:x'])('is unknown with the host "%s"', (host) => {
    expect(arrivalReader({})({ peer: '127.0.0.1', host })).toBeUndefined()
  })

  it.each([{ TRUSTED_PROXIES: 'true' }, { TRUSTED_PROXIES: '10.0.0.0/33' }, { PUBLIC_URL: 'https://a.example/shop' }])(
    'names the variable in %o',
    (variables) => expect(() => arrivalReader(variables)).toThrow(Object.keys(variables)[0]),
  )
})

describe('email by SMTP', () => {
  const email = {
    id: 'msg_1',
    senderName: 'Tea',
    to: 'ada@example.com',
    subject: 'Hi',
    text: 'Hi',
    html: '<p>Hi',
    attachments: [],
  }
  async function send(changes, { spoil = (url) => url, ...options } = {}) {
    const smtp = await startSmtp(options)
    onTestFinished(smtp.stop)
    const failure = await smtpSender(
      spoil(smtp.url),
      'shop@example.com',
    )({ ...email, ...changes }).catch((error) => error)
    return { failure, received: smtp.received }
  }

  const STARTTLS = { disabledCommands: [], allowInsecureAuth: false }
  const bySmtps = (url) => url.replace('smtp:', 'smtps:')
  // Still this machine, but not by a name that the shop takes for it.
  const asIfElsewhere = (url) => url.replace('127.0.0.1', '[::ffff:127.0.0.1]')

  it.each([
    ['a server elsewhere without STARTTLS', { spoil: asIfElsewhere }, /STARTTLS/],
    ['smtps:// on a port for STARTTLS', { ...STARTTLS, spoil: bySmtps }, /Write smtp:/],
  ])('sends nothing to %s', async (_, server, reason) => {
    const { failure, received } = await send({}, server)
    expect([failure.message, received]).toEqual([expect.stringMatching(reason), []])
  })

  it.each(['shop:50%off', 'shop:12/word', 'shop:12#word'])('says how to write the password in %s', (login) => {
    expect(() => smtpSender(`smtp://${login}@127.0.0.1`, 'shop@example.com')).toThrow('%25, %40, %2F')
  })

  it('keeps a name and a subject from adding headers or recipients', async () => {
    const { received } = await send({
      senderName: 'Tea" <x@example.com>\r\nBcc: y@example.com',
      subject: 'Hi\r\nBcc: z@example.com',
    })
    expect(received[0].to).toEqual(['ada@example.com'])
    expect(received[0].source).not.toMatch(/^Bcc:/m)
    expect(received[0].source).toContain('Message-ID: <msg_1@example.com>')
  })

  it.each([
    ['gives up on a mailbox that does not exist', { to: 'nobody@example.com' }, {}, Undeliverable],
    ['tries again when told to come back', { to: 'busy@example.com' }, {}, Error],
    ['holds email back while the password is wrong', {}, { spoil: (url) => url.replace('word', 'wort') }, Postponed],
    [
      'drops an attachment that is too large',
      { attachments: [{ name: 'a.pdf', type: 'application/pdf', bytes: new Uint8Array(9000) }] },
      { size: 4000 },
      AttachmentRefused,
    ],
  ])('%s', async (_, changes, server, kind) => {
    const { failure, received } = await send(changes, server)
    expect([failure.constructor, received]).toEqual([kind, []])
  })
})
