// Lists for another system to keep in step with. They run from the oldest change to the newest, so a record that
// changes while they are paged moves to the end instead of being passed over.
import { type SQL, sql } from 'drizzle-orm'
import { instant } from './fields'

export const updatedSince = instant.in.optional().meta({
  description: 'Only those created or changed at or after this time, with the oldest change first',
})

type Range = {
  /** Known to `where` as `o`. Its index `TABLE_by_change` holds the rows whose `updated_at <> created_at`. */
  table: string
  key: string
  /** The index that starts with `created_at`. */
  byAge: string
  since: SQL
  /** The time and key of the last record of the page before. */
  after: SQL
  where: SQL
  limit: SQL
}

/** A subquery with the keys of one page: the next records that have been changed, merged with the next new ones. */
export function changedSince({ table, key, byAge, since, after, where, limit }: Range): SQL {
  const [from, id] = [sql.raw(`${table} o INDEXED BY`), sql.raw(`o.${key}`)]
  const next = (index: string, time: SQL, condition: SQL): SQL =>
    sql`SELECT ${id} AS hit, ${time} AS at FROM ${from} ${sql.raw(index)}
      WHERE ${time} >= ${since} AND (+${time}, ${id}) > (${after}) AND ${condition} AND ${where}
      ORDER BY ${time}, ${id} LIMIT ${limit}`
  const changed = next(`${table}_by_change`, sql`o.updated_at`, sql`o.updated_at <> o.created_at`)
  // A full page of changed records ends the search for new ones, of which there may be none for a long way.
  const end = sql`(SELECT iif(count(*) < ${limit}, ${sql.raw(String(Number.MAX_SAFE_INTEGER))}, max(at)) FROM changed)`
  const isNew = sql`o.created_at <= ${end} AND coalesce(o.updated_at = o.created_at, 1)`
  return sql`(WITH changed AS MATERIALIZED (${changed})
    SELECT hit FROM (SELECT * FROM changed UNION ALL SELECT * FROM (${next(byAge, sql`o.created_at`, isNew)}))
    ORDER BY at, hit LIMIT ${limit})`
}
