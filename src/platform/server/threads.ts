// A server has three threads. The main one answers requests, one writes and runs the jobs, and one runs imports.
// So neither the disk nor a long job holds up a shopper's page. All three load the same bundle.

import { type MessagePort, Worker } from 'node:worker_threads'
import { createBirpc } from 'birpc'
import { shopIdsOf } from '../../domain/core/config'
import type { ServerVariables } from '../../domain/core/server-options'
import { configOf, type Env } from '../env'
import { storeProject } from '../store-project'
import type { Backstage } from './backstage'
import { DataFolder } from './data-folder'
import { HostedImports } from './hosted-imports'
import { HostedShop, type Hosting } from './hosted-shop'
import { serverEnv } from './server-env'

export type ThreadSetup = { role: 'shops' | 'imports'; directory: string; variables: ServerVariables }
type Thread = Backstage & { findRival(): Promise<string | undefined>; start(): Promise<void>; stop(): Promise<void> }

function callsOver<Theirs extends object>(port: MessagePort | Worker, ours: object): Theirs {
  return createBirpc(ours, {
    post: (message) => port.postMessage(message),
    on: (receive) => port.on('message', receive),
    timeout: -1,
  }) as Theirs
}

/** Each thread asks the main one for what it does not host itself. */
export function runThread(port: MessagePort, { role, directory, variables }: ThreadSetup): Env {
  const shops = new Map<string, HostedShop>()
  const imports = new Map<string, HostedImports>()
  const folder = new DataFolder(directory)
  const own: Thread = {
    run: (shopId, batch, origin) => shops.get(shopId)?.keeper.serve(batch, origin) ?? main.run(shopId, batch, origin),
    perform: (shopId, task) => shops.get(shopId)?.keeper.perform(task) ?? main.perform(shopId, task),
    callImports: (shopId, method, args) =>
      imports.get(shopId)?.runner.call(method, args) ?? main.callImports(shopId, method, args),
    findRival: async () => (await Promise.all([...shops.values()].map((shop) => shop.findRival()))).find(Boolean),
    async start() {
      for (const hosted of [...shops.values(), ...imports.values()]) await hosted.alarm.setAlarm(Date.now())
    },
    async stop() {
      await Promise.all([...shops.values(), ...imports.values()].map((hosted) => hosted.stop()))
      close()
    },
  }
  const main = callsOver<Backstage>(port, own)
  const { env, close } = serverEnv(variables, folder, own)
  for (const shopId of shopIdsOf(configOf(env))) {
    const hosting: Hosting = { env, folder, shopId, project: storeProject() }
    if (role === 'shops') shops.set(shopId, new HostedShop(hosting))
    else imports.set(shopId, new HostedImports(hosting))
  }
  return env
}

/** `onFailure` is told of a thread that has died. What it was doing is in the database, for the next start. */
export function startThreads(
  bundle: string,
  setup: Omit<ThreadSetup, 'role'>,
  onFailure: (error: Error) => void,
): Thread {
  const backstage: Backstage = {
    run: (...args) => shops.run(...args),
    perform: (...args) => shops.perform(...args),
    callImports: (...args) => imports.callImports(...args),
  }
  const spawn = (role: ThreadSetup['role']): Thread => {
    const worker = new Worker(bundle, { workerData: { webstore: { ...setup, role } } })
    worker.on('error', onFailure).on('exit', () => onFailure(new Error(`The thread for ${role} ended.`)))
    return callsOver<Thread>(worker, backstage)
  }
  const shops = spawn('shops')
  const imports = spawn('imports')
  return {
    ...backstage,
    findRival: () => shops.findRival(),
    async start() {
      await Promise.all([shops.start(), imports.start()])
    },
    async stop() {
      // An import's last step still writes.
      await imports.stop()
      await shops.stop()
    },
  }
}
