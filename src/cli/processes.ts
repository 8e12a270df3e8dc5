import { readFileSync } from 'node:fs'

const CHECK_EVERY_MS = 100

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

/** The parent of a `sh -c` that stays around its command, as dash does. Linux only; elsewhere the shell makes way. */
function parentOfShell(pid: number): string | undefined {
  try {
    if (readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0')[1] !== '-c') return undefined
    return /^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]
  } catch {
    return undefined
  }
}

/** npm passes a signal only to the shell that runs its script, and none at all when it is killed. */
export function whenNpmEnds(react: () => void): void {
  if (!process.env.npm_lifecycle_event) return
  const lineage = (): string => `${process.ppid} ${parentOfShell(process.ppid)}`
  const original = lineage()
  const timer = setInterval(() => {
    if (lineage() === original) return
    clearInterval(timer)
    react()
  }, CHECK_EVERY_MS).unref()
}
