// Calls take turns. Two at once would both read the old alarm, and a later time could then replace a sooner one.
const lastTurns = new WeakMap<DurableObjectStorage, Promise<void>>()

async function bringForward(storage: DurableObjectStorage, time: number): Promise<void> {
  const planned = await storage.getAlarm()
  if (planned === null || time < planned) await storage.setAlarm(Math.max(time, 1))
}

/** Sets a Durable Object's alarm, unless it is set to ring sooner. */
export function wakeBy(storage: DurableObjectStorage, time: number): Promise<void> {
  const take = (): Promise<void> => bringForward(storage, time)
  const turn = lastTurns.get(storage)?.then(take, take) ?? take()
  lastTurns.set(storage, turn)
  return turn
}
