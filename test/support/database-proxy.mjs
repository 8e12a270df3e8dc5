import { once } from 'node:events'
import { createServer, request } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'

function forward(port, { method, url, headers }, body) {
  return new Promise((resolve, reject) => {
    request({ host: '127.0.0.1', port, method, path: url, headers }, resolve).on('error', reject).end(body)
  })
}

/**
 * Stands between the Worker and a sqld on loopback. `proxy.decide({ isWrite, sql })` picks each call's fate:
 * `busy` (429) and `hang` never reach sqld; `drop` and a delay in milliseconds befall the reply, after the commit.
 */
export async function startDatabaseProxy(sqldPort) {
  const proxy = { decide: () => undefined, calls: 0 }

  async function relay(incoming, outgoing) {
    const body = await buffer(incoming)
    const sql = body.toString()
    proxy.calls++
    const fate = proxy.decide({ isWrite: sql.includes('BEGIN IMMEDIATE'), sql })
    if (fate === 'busy') return outgoing.writeHead(429, { 'Content-Type': 'text/plain' }).end('Too many requests')
    if (fate === 'hang') return
    const answer = await forward(sqldPort, incoming, body)
    const reply = await buffer(answer)
    if (fate === 'drop') return outgoing.destroy()
    if (typeof fate === 'number') await sleep(fate)
    outgoing.writeHead(answer.statusCode, answer.headers).end(reply)
  }

  const server = createServer((incoming, outgoing) => relay(incoming, outgoing).catch(() => outgoing.destroy()))
  server.keepAliveTimeout = 0
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return Object.assign(proxy, {
    url: `http://127.0.0.1:${server.address().port}`,
    stop: () => server.close().closeAllConnections(),
  })
}
