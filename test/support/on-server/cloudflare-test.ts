// `cloudflare:test`, when the HTTP tests run on the server's platform.
import { waitUntil } from '../../../src/platform/server/workers-module'
import { hostedShops, partsOf, stopShop } from './hosting'

export const createExecutionContext = () => ({ waitUntil })

export async function runInDurableObject(stub, act) {
  const storage = stub.timer()
  storage.deleteAlarm ??= () => storage.setAlarm(undefined)
  return act(stub, { storage })
}

/** As a server does when it starts, except that no job is run unless one was planned. */
export async function evictDurableObject({ host }) {
  const planned = await partsOf(host).shop.alarm.getAlarm()
  await stopShop(host)
  if (planned !== null) await partsOf(host).shop.alarm.setAlarm(planned)
}

export const listDurableObjectIds = async () => hostedShops()
