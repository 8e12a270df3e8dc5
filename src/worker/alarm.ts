/** Sets a Durable Object's alarm, unless it is set to ring sooner. */
export async function wakeBy(storage: DurableObjectStorage, time: number): Promise<void> {
  const planned = await storage.getAlarm()
  if (planned === null || time < planned) await storage.setAlarm(Math.max(time, 1))
}
