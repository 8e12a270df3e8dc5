import { existsSync, mkdirSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import Libsql from 'libsql'

/** Where a server keeps what. A shop's id is a host name from SHOP_HOSTS, or `default`. */
export class DataFolder {
  constructor(readonly root: string) {}

  get files(): string {
    return join(this.root, 'files')
  }

  fileOf(shopId: string, name: 'shop.db' | 'imports.db' | 'origin'): string {
    return join(this.root, 'shops', shopId, name)
  }

  /** The shops that have a database here, whether they are served or not. */
  storedShops(): string[] {
    const folder = join(this.root, 'shops')
    return existsSync(folder) ? readdirSync(folder).filter((id) => existsSync(this.fileOf(id, 'shop.db'))) : []
  }

  /** Gives the function that unlocks it, or nothing if it is in use. The system unlocks it when the process dies. */
  lock(): (() => void) | undefined {
    mkdirSync(this.root, { recursive: true, mode: 0o700 })
    const lock = new Libsql(join(this.root, 'lock'))
    try {
      lock.exec('BEGIN EXCLUSIVE')
      return () => {
        lock.exec('ROLLBACK')
        lock.close()
      }
    } catch (error) {
      lock.close()
      if ((error as { code?: string }).code === 'SQLITE_BUSY') return undefined
      throw error
    }
  }
}
