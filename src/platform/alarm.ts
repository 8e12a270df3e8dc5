import type { Alarm } from './platform'

// Calls take turns. Two at once would both read the old alarm, and a later time could then replace a sooner one.
const lastTurns = new WeakMap<Alarm, Promise<void>>()

async function bringForward(alarm: Alarm, time: number): Promise<void> {
  const planned = await alarm.getAlarm()
  if (planned === null || time < planned) await alarm.setAlarm(Math.max(time, 1))
}

/** Sets the alarm, unless it is set to ring sooner. */
export function wakeBy(alarm: Alarm, time: number): Promise<void> {
  const take = (): Promise<void> => bringForward(alarm, time)
  const turn = lastTurns.get(alarm)?.then(take, take) ?? take()
  lastTurns.set(alarm, turn)
  return turn
}
