import { execFileSync, spawn } from 'node:child_process'
import { chownSync, globSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { freePort, stopProcess } from '../test/support/processes.mjs'

const initdb = globSync([
  ...process.env.PATH.split(':').map((folder) => `${folder}/initdb`),
  '/usr/lib/postgresql/*/bin/initdb',
])[0]

export const hasPostgres = initdb !== undefined

/** A new PostgreSQL cluster on loopback, which does not wait for the disk. */
export async function startPostgres() {
  const directory = mkdtempSync(join(tmpdir(), 'webstore-postgres-'))
  // PostgreSQL refuses to run as root.
  const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {}
  if (user.uid) chownSync(directory, user.uid, user.gid)
  const options = { ...user, cwd: directory }
  execFileSync(initdb, ['-D', directory, '-U', 'bench', '-A', 'trust', '--no-sync'], { ...options, stdio: 'ignore' })
  const port = await freePort()
  const settings = [
    'listen_addresses=127.0.0.1',
    `port=${port}`,
    'unix_socket_directories=',
    'synchronous_commit=off',
    'jit=off',
  ]
  const child = spawn(
    join(dirname(initdb), 'postgres'),
    ['-D', directory, ...settings.flatMap((setting) => ['-c', setting])],
    options,
  )
  await new Promise((ready, failed) => {
    child.stderr.on('data', (line) => String(line).includes('ready to accept connections') && ready())
    child.on('exit', () => failed(new Error('PostgreSQL did not start')))
  })
  return {
    pid: child.pid,
    // Idle connections stay open: Vendure need not connect again, and their processes' CPU time is not lost.
    connection: {
      type: 'postgres',
      host: '127.0.0.1',
      port,
      username: 'bench',
      database: 'postgres',
      poolSize: 32,
      extra: { idleTimeoutMillis: 0 },
    },
    async stop() {
      await stopProcess(child, 'SIGINT')
      rmSync(directory, { recursive: true, force: true })
    },
  }
}
