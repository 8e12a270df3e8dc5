import { spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { freePort, stopProcess, waitUntilOk } from './processes.mjs'

const path = fileURLToPath(
  new URL(`../../node_modules/@sqld/${process.platform}-${process.arch}/sqld`, import.meta.url),
)

export const sqldBinary = existsSync(path) ? path : undefined

/** A real libSQL server on loopback. Give the same directory and port to start it again after `stop`. */
export async function startSqld({ directory, port, args = [] }) {
  const httpPort = port ?? (await freePort())
  const url = `http://127.0.0.1:${httpPort}`
  const flags = [
    '--db-path',
    directory,
    '--http-listen-addr',
    `127.0.0.1:${httpPort}`,
    '--no-welcome',
    '--disable-metrics',
  ]
  const child = spawn(sqldBinary, [...flags, ...args], { stdio: 'ignore' })
  await waitUntilOk(`${url}/health`)
  return { url, port: httpPort, pid: child.pid, stop: () => stopProcess(child) }
}
