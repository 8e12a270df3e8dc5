// What discounts, sales, tax rates and shipping methods share: each is one row that staff create, change and delete.
import { and, desc, eq, lt, type SQL } from 'drizzle-orm'
import type { SQLiteColumn, SQLiteTable } from 'drizzle-orm/sqlite-core'
import { all, type Read, select } from '../../../db/read'
import { type Buildable, orm } from '../../../db/statement'
import { found } from '../../../domain/core/errors'
import { commit, retryWhenStale } from '../../core/commit'
import { decodeCursor, type Page, type Paging, toPage } from '../../core/paging'
import { countSettingsVersion, settingsUnchanged, versionedSettings } from '../../core/settings/read-settings'
import type { Shop } from '../../core/shop'

export type RuleKind<Row extends { id: string }, Shown extends { id: string }> = {
  table: SQLiteTable & { id: SQLiteColumn }
  /** For errors, such as "The discount". */
  label: string
  /** For the audit log, such as `discount`. */
  subject: string
  /** Which of the table's rows are of this kind, if not all are. */
  only?: SQL
  /** Goes with every creation, change and deletion. */
  onChange?: Buildable[]
  present(row: Row): Shown
  /** For the audit log, if not as it is shown. `earlier` is what it was changed from. */
  audited?(row: Row, earlier?: Row): object
  /** The statements that store a row, new or not. Throws if its fields do not fit together. */
  write(row: Row, before?: Row): Buildable[]
}

type Identified = { id: string }

function audited<Row extends Identified>(kind: RuleKind<Row, Identified>, row: Row, earlier?: Row): object {
  return kind.audited?.(row, earlier) ?? kind.present(row)
}

function rowsOf<Row extends Identified>(
  { table, only }: RuleKind<Row, Identified>,
  where: SQL | undefined,
  limit: number,
): Read<Row[]> {
  return select<unknown>(orm.select().from(table).where(and(only, where)).orderBy(desc(table.id)).limit(limit)) as Read<
    Row[]
  >
}

export async function listRules<Row extends Identified, Shown extends Identified>(
  shop: Shop,
  kind: RuleKind<Row, Shown>,
  { cursor, limit }: Paging,
  filter?: SQL,
): Promise<Page<Shown>> {
  const [before] = decodeCursor(cursor, 'string') ?? []
  const rows = await shop.db.read(rowsOf(kind, and(filter, before ? lt(kind.table.id, before) : undefined), limit + 1))
  return toPage(rows, limit, (row) => [row.id], kind.present)
}

export async function getRule<Row extends Identified, Shown extends Identified>(
  shop: Shop,
  kind: RuleKind<Row, Shown>,
  id: string,
): Promise<Shown> {
  const [row] = await shop.db.read(rowsOf(kind, eq(kind.table.id, id), 1))
  return kind.present(found(row, kind.label))
}

// Every write counts as a change of the settings, which is how a checkout that was priced before it finds out.

export function createRule<Row extends Identified, Shown extends Identified>(
  shop: Shop,
  kind: RuleKind<Row, Shown>,
  row: Row,
): Promise<Shown> {
  const after = kind.present(row)
  return commit(shop, {
    statements: [...kind.write(row), ...(kind.onChange ?? []), countSettingsVersion],
    audit: { action: `${kind.subject}.created`, subjectId: row.id, after: audited(kind, row) },
    result: after,
    changesCatalog: false,
  })
}

/** `change` gives the new row, or undefined to delete it. */
export function changeRule<Row extends Identified, Shown extends Identified>(
  shop: Shop,
  kind: RuleKind<Row, Shown>,
  id: string,
  change: (row: Row) => Row | undefined,
): Promise<Shown> {
  return retryWhenStale(async () => {
    const isThis = eq(kind.table.id, id)
    const { rows, versioned } = await shop.db.read(all({ rows: rowsOf(kind, isThis, 1), versioned: versionedSettings }))
    const stored = found(rows[0], kind.label)
    const changed = change(stored)
    const [before, after] = [kind.present(stored), changed && kind.present(changed)]
    return commit(shop, {
      statements: [
        settingsUnchanged(versioned.version),
        ...(changed ? kind.write(changed, stored) : [orm.delete(kind.table).where(isThis)]),
        ...(kind.onChange ?? []),
        countSettingsVersion,
      ],
      audit: {
        action: `${kind.subject}.${after ? 'updated' : 'deleted'}`,
        subjectId: id,
        before: audited(kind, stored),
        after: changed && audited(kind, changed, stored),
      },
      result: after ?? before,
      changesCatalog: false,
    })
  })
}
