// What a server's processes have used, from Linux's /proc. Elsewhere the figures are NaN and print as a dash.
import { existsSync, readdirSync, readFileSync } from 'node:fs'

function read(path) {
  return existsSync(path) ? readFileSync(path, 'utf8') : ''
}

function threadsOf(pid) {
  return existsSync(`/proc/${pid}/task`)
    ? readdirSync(`/proc/${pid}/task`).map((thread) => `/proc/${pid}/task/${thread}`)
    : []
}

function withChildren(pid) {
  const children = threadsOf(pid).flatMap((thread) => read(`${thread}/children`).split(' ').filter(Boolean))
  return [pid, ...children.flatMap(withChildren)]
}

const sum = (numbers) => (numbers.length > 0 ? numbers.reduce((total, number) => total + number) : Number.NaN)

export function cpuMilliseconds(pids) {
  return sum(
    pids
      .flatMap(withChildren)
      .flatMap(threadsOf)
      .map((thread) => Number(read(`${thread}/schedstat`).split(' ')[0]) / 1e6),
  )
}

export function residentMegabytes(pid) {
  return Number(/RssAnon:\s+(\d+)/.exec(read(`/proc/${pid}/status`))?.[1]) / 1024
}
