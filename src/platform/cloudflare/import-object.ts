import { DurableObject } from 'cloudflare:workers'
import type { ImportCall } from '../../integrations/import-queue'
import type { Project } from '../../services/core/project'
import type { Env } from '../env'
import { ImportRunner } from '../import-runner'
import { storeProject } from '../store-project'

/** One for each shop. It holds the runner of the shop's imports, with their files. */
export class ImportObject extends DurableObject<Env> {
  readonly #runner = new ImportRunner({
    env: () => this.env,
    shopId: this.ctx.id.name ?? '',
    project: () => this.project,
    alarm: this.ctx.storage,
    database: this.ctx.storage,
  })

  call(...[method, args]: Parameters<ImportCall>): Promise<unknown> {
    return this.#runner.call(method, args)
  }

  protected get project(): Project {
    return storeProject()
  }

  override alarm(): Promise<void> {
    return this.#runner.runSteps()
  }
}
