// The entry of the bundle that `webstore serve` builds around a project. It is the same on Node, Deno and Bun.

import { LEASE_SECONDS } from './lease'
import './globals'
import { parentPort, workerData } from 'node:worker_threads'
import type { Store } from '../../app'
import { misconfigured, readConfig } from '../../domain/core/config'
import type { RunningServer, ServerOptions, StartServer } from '../../domain/core/server-options'
import { createLog } from '../../integrations/log'
import { arrivalReader } from './arrival'
import { DataFolder } from './data-folder'
import { listen } from './listen'
import { serverAdvice } from './server-advice'
import { serverEnv } from './server-env'
import { runThread, startThreads, type ThreadSetup } from './threads'
import { undeclaredProxyWarner, warnOfHiddenShops, warnOfMailServer } from './warnings'
import { env as importedEnv, pending } from './workers-module'

async function startServer(store: Store, bundle: string, options: ServerOptions): Promise<RunningServer> {
  const { ip, port, directory, variables, onFailure } = options
  const config = readConfig({ ...variables, PLATFORM_ADVICE: serverAdvice })
  const log = createLog(config.logLevel, {})
  const arrivalOf = arrivalReader(variables, undeclaredProxyWarner(log))
  const folder = new DataFolder(directory)
  const unlock = folder.lock()
  if (!unlock)
    throw misconfigured(`Another server is using ${directory}. Stop it, or give this one its own --persist-to.`)

  const threads = startThreads(bundle, { directory, variables }, onFailure)
  const { env, close } = serverEnv(variables, folder, threads)
  Object.assign(importedEnv, env)
  const requireNoRival = async (): Promise<void> => {
    const rival = await threads.findRival()
    if (rival) throw misconfigured(`Another server is using LIBSQL_URL: ${rival}. If it has died, wait a minute.`)
  }
  await requireNoRival()
  const renewing = setInterval(() => requireNoRival().catch(onFailure), (LEASE_SECONDS * 1000) / 3)
  const context = { waitUntil: pending.add, passThroughOnException() {}, props: {} } as unknown as ExecutionContext
  const listening = await listen({ ip, port, arrivalOf, answer: (request) => store.fetch(request, env, context) })
  await threads.start()
  warnOfHiddenShops(log, config, folder)
  void warnOfMailServer(log, variables.SMTP_URL)

  return {
    port: listening.port,
    async stop() {
      clearInterval(renewing)
      await listening.stop()
      await pending.settled()
      close()
      await threads.stop()
      unlock()
    },
  }
}

/** In the server's other threads, loading the bundle is what starts their work. */
export function serverFor(store: Store, bundle: string): StartServer {
  // As in a Worker, a promise that nobody waits for must not take every other request down with it.
  process.on('unhandledRejection', (error) => console.error(error))
  const setup: ThreadSetup | undefined = workerData?.webstore
  if (setup && parentPort) Object.assign(importedEnv, runThread(parentPort, setup))
  return (options) => startServer(store, bundle, options)
}
