import { ImportRunner } from '../import-runner'
import { DatabaseFile } from './database-file'
import type { Hosting } from './hosted-shop'
import { TimerAlarm } from './timer-alarm'

/** One shop's imports on a server. */
export class HostedImports {
  readonly alarm = new TimerAlarm(() => this.runner.runSteps())
  readonly runner: ImportRunner
  readonly #file: DatabaseFile

  constructor({ env, folder, shopId, project }: Hosting) {
    this.#file = new DatabaseFile(folder.fileOf(shopId, 'imports.db'))
    this.runner = new ImportRunner({
      env: () => env,
      shopId,
      project: () => project,
      alarm: this.alarm,
      database: this.#file,
    })
  }

  async stop(): Promise<void> {
    await this.alarm.stop()
    this.#file.close()
  }
}
