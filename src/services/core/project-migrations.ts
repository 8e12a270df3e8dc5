import type { Migration } from '../../db/migrate'
import { misconfigured } from '../../domain/core/config'
import type { Project } from './project'

declare module './project' {
  interface Seams {
    /** What makes and changes your own tables, oldest first. Their names start with `app_`. */
    migrations: readonly Migration[]
  }
}

export async function migrationsOf(project: Project): Promise<readonly Migration[]> {
  const migrations = (await project.load('migrations')) ?? []
  if (Array.isArray(migrations) && migrations.every((migration) => migration instanceof Object)) return migrations
  throw misconfigured(`The project's "migrations" must be a list of { tag, statements }.`)
}
