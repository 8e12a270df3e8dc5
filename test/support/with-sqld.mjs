import { once } from 'node:events'
import { mkdtemp, rm, statfs } from 'node:fs/promises'
import { createServer, request } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { freePort } from './processes.mjs'
import { startSqld } from './sqld.mjs'

/** sqld picks a database by the host name, and loopback has only one. This turns `/NAME/...` into that host. */
async function routeByPath(port) {
  const server = createServer((incoming, outgoing) => {
    const [, name, ...rest] = incoming.url.split('/')
    const headers = { ...incoming.headers, host: `${name}.localhost` }
    const forwarded = request({ host: '127.0.0.1', port, path: `/${rest.join('/')}`, method: incoming.method, headers })
    forwarded.on('response', (answer) => answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)))
    forwarded.on('error', () => outgoing.destroy())
    incoming.pipe(forwarded)
  })
  server.keepAliveTimeout = 0
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server
}

/** One sqld for the run, in which each test's shop gets a database of its own. */
export default async function withSqld(project) {
  // In memory where that is possible: making a database for each test is mostly waiting for the disk.
  const hasRoom = await statfs('/dev/shm').then(
    ({ bavail, bsize }) => bavail * bsize > 2 ** 30,
    () => false,
  )
  const directory = await mkdtemp(join(hasRoom ? '/dev/shm' : tmpdir(), 'webstore-sqld-'))
  const admin = `127.0.0.1:${await freePort()}`
  // With its cache of databases full, sqld now and then loses sight of a new one.
  const sqld = await startSqld({
    directory,
    args: ['--enable-namespaces', '--max-active-namespaces', '10000', '--admin-listen-addr', admin],
  })
  const router = await routeByPath(sqld.port)
  project.provide('sqld', { url: `http://127.0.0.1:${router.address().port}`, adminUrl: `http://${admin}` })
  return async () => {
    router.close().closeAllConnections()
    await sqld.stop()
    await rm(directory, { recursive: true, force: true })
  }
}
