import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'
import { Hono } from 'hono'
import { pictures } from './pictures'
import { receivers } from './receivers'
import { resend } from './resend'
import { stripe } from './stripe'
import { vies } from './vies'

/** Everything outside that the shop talks to, on one loopback port. */
export async function startStandIns(): Promise<{ url: string; stop(): void }> {
  const app = new Hono()
    .route('/pictures', pictures())
    .route('/receivers', receivers())
    .route('/resend', resend())
    .route('/vies', vies())
    .route('/', stripe())
  const server = createServer(async (incoming, outgoing) => {
    const { method, headers, url } = incoming
    const body = (await text(incoming)) || undefined
    const request = new Request(`http://${headers.host}${url}`, { method, headers: headers as HeadersInit, body })
    const response = await app.fetch(request)
    outgoing.writeHead(response.status, Object.fromEntries(response.headers)).end(await response.bytes())
  })
  server.keepAliveTimeout = 0
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    stop: () => server.close().closeAllConnections(),
  }
}
