import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import compression from 'compression'
import { CLIENT_HEADER, HSTS, PROXIED_HEADER } from '../../http/arrival-headers'
import type { Arrival, Claims } from './arrival'

export type Listening = { port: number; stop(): Promise<void> }

type Options = {
  ip: string
  port: number
  arrivalOf(claims: Claims): Arrival | undefined
  answer(request: Request): Promise<Response>
}
type Step = (incoming: IncomingMessage, outgoing: ServerResponse, next: () => void) => void

// Longer than a proxy keeps an idle connection, so that it never sends a request into one that is closing.
const KEEP_ALIVE_MS = 125_000
const LONGEST_UPLOAD_MS = 3_600_000
const GRACE_MS = 10_000
const CLOSE_IDLE_EVERY_MS = 50

export async function listen({ ip, port, arrivalOf, answer }: Options): Promise<Listening> {
  const clients = new WeakMap<object, string>()
  const compress = compression() as unknown as Step
  const respond = getRequestListener((request, { incoming }) => {
    // On Cloudflare a client cannot set these, and the shop relies on that.
    request.headers.set(CLIENT_HEADER, clients.get(incoming) ?? '')
    request.headers.delete(PROXIED_HEADER)
    return answer(request)
  })

  const server = createServer({ requestTimeout: LONGEST_UPLOAD_MS, headersTimeout: 60_000 }, (incoming, outgoing) => {
    const { headers, socket, url = '' } = incoming
    const arrival = arrivalOf({
      peer: socket.remoteAddress ?? '',
      host: headers.host,
      forwardedFor: headers['x-forwarded-for']?.toString(),
      forwardedProto: headers['x-forwarded-proto']?.toString(),
    })
    if (!arrival || !url.startsWith('/')) {
      outgoing.writeHead(400, { 'Content-Type': 'text/plain' }).end('The request needs a path and a valid Host header.')
      return
    }
    clients.set(incoming, arrival.client)
    incoming.url = arrival.origin + url
    if (arrival.origin.startsWith('https:')) outgoing.setHeader('Strict-Transport-Security', HSTS)
    compress(incoming, outgoing, () => void respond(incoming, outgoing))
  })
  server.keepAliveTimeout = KEEP_ALIVE_MS
  await once(server.listen({ port, host: ip, backlog: 4096 }), 'listening')

  return {
    port: (server.address() as AddressInfo).port,
    async stop() {
      const closing = setInterval(() => server.closeIdleConnections(), CLOSE_IDLE_EVERY_MS)
      const cutting = setTimeout(() => server.closeAllConnections(), GRACE_MS)
      await new Promise((closed) => server.close(closed))
      clearInterval(closing)
      clearTimeout(cutting)
    },
  }
}
