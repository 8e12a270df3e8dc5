import type { Outcome } from '../../db/backend'
import type { Batch } from '../../db/database'
import { runLocally } from '../../db/embedded-backend'
import { importQueueOver } from '../../integrations/import-queue'
import type { Connected, Platform, ShopAddress } from '../platform'
import type { Backstage } from './backstage'
import type { DataFolder } from './data-folder'
import { DatabaseFile } from './database-file'

const NO_RECOVERY = 'On a server, restore a backup instead.'

/** Reads a shop's file in this thread, and leaves writes and imports to the threads that have them. */
export class ServerPlatform implements Platform {
  readonly #readers = new Map<string, DatabaseFile>()

  constructor(
    private readonly backstage: Backstage,
    /** Undefined where the databases are on a libSQL server. */
    private readonly folder: DataFolder | undefined,
  ) {}

  connect(shop: ShopAddress): Connected {
    return {
      run: (batch) => this.#run(shop, batch),
      imports: importQueueOver((method, args) => this.backstage.callImports(shop.id, method, args)),
      perform: (task) => this.backstage.perform(shop.id, task),
      jurisdiction: async () => undefined,
      recover: async () => ({ refusal: NO_RECOVERY }),
    }
  }

  close(): void {
    for (const reader of this.#readers.values()) reader.close()
    this.#readers.clear()
  }

  async #run({ id, origin }: ShopAddress, batch: Batch): Promise<Outcome> {
    const reader = this.#readers.get(id)
    // A read with a key must wait for any write of an earlier attempt at the same request.
    if (reader && batch.mode === 'read' && !batch.requestKey)
      return runLocally(reader, batch.queries, 'in a transaction')
    const outcome = await this.backstage.run(id, batch, origin)
    // An answer shows that the file exists and has been migrated.
    if (this.folder && 'results' in outcome && !this.#readers.has(id)) {
      this.#readers.set(id, new DatabaseFile(this.folder.fileOf(id, 'shop.db'), 'reader'))
    }
    return outcome
  }
}
