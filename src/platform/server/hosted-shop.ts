import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Backend } from '../../db/backend'
import type { Project } from '../../services/core/project'
import { configOf, type Env } from '../env'
import { type KeeperMemory, remoteBackend, ShopKeeper } from '../shop-keeper'
import type { DataFolder } from './data-folder'
import { DatabaseFile } from './database-file'
import { fileBackend } from './file-backend'
import { endLease, takeLease } from './lease'
import { PendingWork } from './pending-work'
import { TimerAlarm } from './timer-alarm'

export type Hosting = { env: Env; folder: DataFolder; shopId: string; project: Project }

/** A server runs every job when it starts, so it need not remember when it last looked for work. */
function memoryIn(file: string): KeeperMemory {
  let origin = existsSync(file) ? readFileSync(file, 'utf8') : ''
  return {
    get origin() {
      return origin
    },
    set origin(latest) {
      if (latest === origin) return
      mkdirSync(dirname(file), { recursive: true, mode: 0o700 })
      writeFileSync(file, latest, { flush: true })
      origin = latest
    },
    backupPlannedUntil: 0,
    mayHaveMissedWork: () => false,
    noteLookForWork() {},
  }
}

/** One shop's database and jobs on a server. */
export class HostedShop {
  readonly alarm = new TimerAlarm(() => this.runJobs())
  readonly keeper: ShopKeeper
  readonly #pending = new PendingWork()
  #file?: DatabaseFile
  #mayHoldLease = false

  constructor(private readonly hosting: Hosting) {
    const { env, folder, shopId, project } = hosting
    this.keeper = new ShopKeeper({
      env,
      shopId,
      project: () => project,
      alarm: this.alarm,
      memory: memoryIn(folder.fileOf(shopId, 'origin')),
      openBackend: () => this.openBackend(),
      inBackground: this.#pending.add,
    })
  }

  /** Gives the name of another server that is using this shop's libSQL database. One that is away is asked later. */
  async findRival(): Promise<string | undefined> {
    if (!configOf(this.hosting.env).libsql) return undefined
    this.#mayHoldLease = true
    return takeLease(this.keeper.openShop().db, this.hosting.folder).catch(() => undefined)
  }

  async stop(): Promise<void> {
    await this.alarm.stop()
    await this.#pending.settled()
    if (this.#mayHoldLease) await endLease(this.keeper.openShop().db, this.hosting.folder).catch(() => undefined)
    this.#file?.close()
  }

  protected runJobs(): Promise<void> {
    return this.keeper.runJobs()
  }

  protected openBackend(): Backend {
    const { env, folder, shopId } = this.hosting
    const remote = remoteBackend(env, shopId)
    if (remote) return remote
    this.#file = new DatabaseFile(folder.fileOf(shopId, 'shop.db'))
    return fileBackend(this.#file)
  }
}
