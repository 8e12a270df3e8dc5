import { eq, sql } from 'drizzle-orm'
import { selectRaw } from '../../../db/read'
import { stagingAreas } from '../../../db/schema/staging'
import { orm, type Statement, statement, waking } from '../../../db/statement'
import { originalKey } from '../../../domain/catalog/uploads'
import { HOUR_MS } from '../../../domain/core/durations'
import { newId } from '../../../domain/core/ids'
import { emptyFolder, type Folder, openFolder } from '../../../integrations/folder'
import type { Shop } from '../../core/shop'
import { quoted } from './tables'

const KEPT_FOR_MS = 6 * HOUR_MS

type Kind = (typeof stagingAreas.$inferSelect)['kind']

export const plain = (sql: string): Statement => ({ sql, args: [] })

/** The statement comes before anything is staged, so that the alarm can find whatever a dead request leaves. */
export function newStagingArea(shop: Shop, kind: Kind, id = newId(kind)): { id: string; open: Statement } {
  const row = { id, kind, expiresAt: shop.now() + KEPT_FOR_MS }
  return { id, open: waking(orm.insert(stagingAreas).values(row), row.expiresAt) }
}

/** For an area that is still in use. */
export function keepStagingArea(shop: Shop, id: string): Statement {
  const expiresAt = shop.now() + KEPT_FOR_MS
  return statement(orm.update(stagingAreas).set({ expiresAt }).where(eq(stagingAreas.id, id)))
}

/** The quoted name of a table or trigger that goes when the area does. */
export function stagedTable(areaId: string, table: string): string {
  return quoted(`staged_${areaId}_${table}`)
}

export function stagedFiles(shop: Shop, areaId: string): Folder {
  return openFolder(shop.bindings, `${shop.id}/staged/${areaId}/`)
}

export function imageFiles(shop: Shop): Folder {
  return openFolder(shop.bindings, originalKey(shop.id, ''))
}

/** The triggers go first, since they write to the tables. */
async function dropStagedTables(shop: Shop, id: string): Promise<Statement[]> {
  const staged = await shop.db.read(
    selectRaw<{ type: string; name: string }>(sql`SELECT type, name FROM sqlite_master
      WHERE type IN ('table', 'trigger') AND instr(name, ${`staged_${id}_`}) = 1 ORDER BY type DESC`),
  )
  return staged.map(({ type, name }) => plain(`DROP ${type} IF EXISTS ${quoted(name)}`))
}

export async function dropStagingArea(shop: Shop, id: string): Promise<void> {
  await emptyFolder(stagedFiles(shop, id))
  await shop.db.write([...(await dropStagedTables(shop, id)), orm.delete(stagingAreas).where(eq(stagingAreas.id, id))])
}

/** For the end of a request, whose outcome must not depend on tidying up: the alarm will do what this cannot. */
export async function leaveStagingArea(shop: Shop, id: string): Promise<void> {
  await dropStagingArea(shop, id).catch((error: unknown) => shop.log('warn', 'staging area left behind', { error }))
}
