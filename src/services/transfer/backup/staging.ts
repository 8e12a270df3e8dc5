import { eq, sql } from 'drizzle-orm'
import { selectRaw } from '../../../db/read'
import { stagingAreas } from '../../../db/schema/staging'
import { orm, type Statement, waking } from '../../../db/statement'
import { originalKey } from '../../../domain/catalog/uploads'
import { HOUR_MS } from '../../../domain/core/durations'
import { newId } from '../../../domain/core/ids'
import { Folder } from '../../../integrations/folder'
import type { Shop } from '../../core/shop'
import { quoted } from './tables'

const KEPT_FOR_MS = 6 * HOUR_MS

type Kind = (typeof stagingAreas.$inferSelect)['kind']

/** The statement comes before anything is staged, so that the alarm can find whatever a dead request leaves. */
export function newStagingArea(shop: Shop, kind: Kind, keptForMs = KEPT_FOR_MS): { id: string; open: Statement } {
  const row = { id: newId(kind), kind, expiresAt: shop.now() + keptForMs }
  return { id: row.id, open: waking(orm.insert(stagingAreas).values(row), row.expiresAt) }
}

export function stagedTable(areaId: string, table: string): string {
  return quoted(`staged_${areaId}_${table}`)
}

export function stagedFiles(shop: Shop, areaId: string): Folder {
  return new Folder(shop.bindings.FILES, `${shop.id}/staged/${areaId}/`)
}

export function imageFiles(shop: Shop): Folder {
  return new Folder(shop.bindings.FILES, originalKey(shop.id, ''))
}

export async function dropStagingArea(shop: Shop, id: string): Promise<void> {
  await stagedFiles(shop, id).empty()
  const tables = await shop.db.read(
    selectRaw<{ name: string }>(sql`SELECT name FROM sqlite_master WHERE instr(name, ${`staged_${id}_`}) = 1`),
  )
  await shop.db.write([
    ...tables.map(({ name }) => ({ sql: `DROP TABLE IF EXISTS ${quoted(name)}`, args: [] })),
    orm.delete(stagingAreas).where(eq(stagingAreas.id, id)),
  ])
}

/** For the end of a request, whose outcome must not depend on tidying up: the alarm will do what this cannot. */
export async function leaveStagingArea(shop: Shop, id: string): Promise<void> {
  await dropStagingArea(shop, id).catch((error: unknown) => shop.log('warn', 'staging area left behind', { error }))
}
