import { onTestFinished, vi } from 'vitest'

/** A project's function that never answers. Its deadline is the timer set just before the call, and comes at once. */
export function hanging() {
  const timers = vi.spyOn(globalThis, 'setTimeout')
  onTestFinished(() => timers.mockRestore())
  const signals = []
  const hang = (_input, { signal }) => {
    signals.push(signal)
    const [timeIsUp] = timers.mock.lastCall
    setTimeout(timeIsUp, 10)
    return new Promise(() => {})
  }
  return Object.assign(hang, { signals })
}
