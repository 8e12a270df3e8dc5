const LOG_EVERY_MS = 5_000

let shown: { at: number; text: string } | undefined

/** Text from a file or a server must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ')
}

function clearProgress(): void {
  if (shown && process.stderr.isTTY) process.stderr.write('\r\x1b[K')
}

/** Messages go to standard error, which leaves standard output to results. */
export function say(text: string): void {
  clearProgress()
  shown = undefined
  process.stderr.write(`${text}\n`)
}

export function report(text: string): void {
  clearProgress()
  shown = undefined
  process.stdout.write(`${printable(text)}\n`)
}

/** One line that a terminal redraws. A log gets a line every few seconds instead. */
export function progress(text: string): void {
  const { isTTY } = process.stderr
  if (shown && (shown.text === text || Date.now() - shown.at < (isTTY ? 100 : LOG_EVERY_MS))) return
  clearProgress()
  process.stderr.write(isTTY ? text : `${text}\n`)
  shown = { at: Date.now(), text }
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en-US')} ${noun}${amount === 1 ? '' : 's'}`
}

export function size(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`
}
