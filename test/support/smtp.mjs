import { once } from 'node:events'
import { text } from 'node:stream/consumers'
import { SMTPServer } from 'smtp-server'

const refusal = (responseCode, message) => Object.assign(new Error(message), { responseCode })

/** A real SMTP server on loopback. `nobody@` has no mailbox, and `busy@` is asked to come back later. `options` are smtp-server's. */
export async function startSmtp(options = {}) {
  const received = []
  const server = new SMTPServer({
    allowInsecureAuth: true,
    disableReverseLookup: true,
    disabledCommands: ['STARTTLS'],
    ...options,
    onAuth: ({ username, password }, _, done) =>
      username === 'shop' && password === 'p@ss/word'
        ? done(null, { user: username })
        : done(refusal(535, 'Bad login')),
    onRcptTo({ address }, _, done) {
      if (address.startsWith('nobody@')) return done(refusal(550, 'No such user'))
      return done(address.startsWith('busy@') ? refusal(451, 'Greylisted') : undefined)
    },
    async onData(stream, { envelope, secure }, done) {
      // A shop that is killed breaks off in the middle.
      const source = await text(stream).catch(() => undefined)
      if (source === undefined) return undefined
      if (stream.sizeExceeded) return done(refusal(552, 'Too large'))
      received.push({ to: envelope.rcptTo.map(({ address }) => address), source, secure })
      return done()
    },
  })
  server.on('error', () => {})
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const url = `smtp://shop:p%40ss%2Fword@127.0.0.1:${server.server.address().port}`
  return { url, received, stop: () => server.close() }
}
