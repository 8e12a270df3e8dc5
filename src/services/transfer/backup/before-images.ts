// While a snapshot is open, triggers save each row as it was before its first change, under the same rowid. A row that
// is new gets a mark instead. The snapshot is then the rows without an image, and the images.
import { sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'
import { listOf, type Statement } from '../../../db/statement'
import { plain, stagedTable } from './staging'
import { quoted, type Table } from './tables'

export type Shape = { hasRowid: boolean; uniqueKeys: string[][] }

export function shapesOf(tables: Table[]): Read<Map<string, Shape>> {
  return selectRaw<{ name: string; definition: string; keys: string }>(sql`SELECT t.name, t.sql AS definition,
      (SELECT json_group_array(json_array(i.name, c.name)) FROM pragma_index_list(t.name) i, pragma_index_info(i.name) c
        WHERE i."unique" AND NOT i.partial) AS keys
    FROM sqlite_master t WHERE t.type = 'table' AND t.name IN ${listOf(tables.map(({ name }) => name))}`).map(
    (rows) =>
      new Map(
        rows.map(({ name, definition, keys }) => {
          const byIndex = Map.groupBy(JSON.parse(keys) as [string, string][], ([index]) => index)
          const uniqueKeys = [...byIndex.values()].map((key) => key.map(([, column]) => column))
          const hasRowid = !/\bWITHOUT\s+ROWID\b[^)]*$/i.test(definition)
          // An expression has no name.
          return [name, { hasRowid, uniqueKeys: uniqueKeys.filter((key) => key.every(Boolean)) }]
        }),
      ),
  )
}

export const witnessOf = (areaId: string, table: string): string => `staged_${areaId}_${table}:deleting`

export function keepBeforeImages(areaId: string, { name, columns }: Table, shape: Shape): Statement[] {
  const [table, images] = [quoted(name), stagedTable(areaId, name)]
  const slots = columns.map((_, index) => `c${index}`).join(', ')
  const values = columns.map((column) => `live.${quoted(column)}`).join(', ')
  const create = `CREATE TABLE ${images} (existed, ${slots})`
  // Only a project's table can lack a rowid, and that one is copied whole.
  if (!shape.hasRowid) return [create, `INSERT INTO ${images} SELECT 1, ${values} FROM ${table} live`].map(plain)

  // Not OR IGNORE: the conflict rule of the statement that fires a trigger overrides the trigger's own.
  const isFirst = (row: string): string => `NOT EXISTS (SELECT 1 FROM ${images} i WHERE i.rowid = ${row}._rowid_)`
  const save = (where: string): string => `INSERT INTO ${images} (rowid, existed, ${slots})
    SELECT live._rowid_, 1, ${values} FROM ${table} live WHERE ${where} AND ${isFirst('live')};`
  const saveOld = save('live._rowid_ = old._rowid_')
  const markNew = `INSERT INTO ${images} (rowid, existed) SELECT new._rowid_, 0 WHERE ${isFirst('new')};`
  // OR REPLACE deletes the rows in its way without firing a trigger.
  const saveDisplaced = [['_rowid_'], ...shape.uniqueKeys.map((key) => key.map(quoted))]
    .map((key) => save(key.map((column) => `live.${column} = new.${column}`).join(' AND ')))
    .join(' ')
  const trigger = (label: string, moment: string, body: string): string =>
    `CREATE TRIGGER ${stagedTable(areaId, `${name}:${label}`)} ${moment} ON ${table} BEGIN ${body} END`
  return [
    create,
    trigger('inserting', 'BEFORE INSERT', saveDisplaced),
    trigger('inserted', 'AFTER INSERT', markNew),
    trigger('updating', 'BEFORE UPDATE', saveOld),
    trigger('updated', 'AFTER UPDATE', markNew),
    trigger('deleting', 'BEFORE DELETE', saveOld),
  ].map(plain)
}
