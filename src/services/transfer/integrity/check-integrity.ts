import { type SQL, sql } from 'drizzle-orm'
import { z } from 'zod'
import { all, each, type Read, selectRaw, selectValue } from '../../../db/read'
import type { Shop } from '../../core/shop'
import { bookSweeps } from './book-checks'
import { catalogSweeps } from './catalog-checks'
import type { Check, Sweep } from './checks'
import { facetCountChecks } from './facet-checks'
import { orderCounterChecks, orderSweep } from './order-checks'
import { orderSearchSweep } from './order-search-checks'
import { saleSweep } from './sale-checks'
import { sumSweeps } from './sum-checks'

const PROBLEMS_PER_CODE = 100

const problemSchema = z.object({ code: z.string(), subjectId: z.string(), message: z.string() })

export const integritySchema = z
  .object({
    ok: z.boolean(),
    problems: z.array(problemSchema).meta({ description: `At most ${PROBLEMS_PER_CODE} with each code` }),
  })
  .meta({ id: 'Integrity' })

type Problem = z.output<typeof problemSchema>

function problemsOf({ code, message, faults }: Check): Read<Problem[]> {
  return selectRaw<{ id: string | number }>(sql`${faults} LIMIT ${PROBLEMS_PER_CODE}`).map((rows) =>
    rows.map(({ id }) => ({ code, subjectId: String(id), message })),
  )
}

async function runSweep(shop: Shop, { table, rowsAtOnce, checks }: Sweep): Promise<Problem[]> {
  const problems: Problem[] = []
  for (let after: number | undefined = Number.MIN_SAFE_INTEGER; after !== undefined; ) {
    const start: number = after
    const end = sql`SELECT rowid FROM ${sql.identifier(table)} WHERE rowid > ${start} ORDER BY rowid LIMIT 1 OFFSET ${rowsAtOnce - 1}`
    const within = (alias: string): SQL =>
      sql`${sql.raw(alias)}.rowid BETWEEN ${start + 1} AND coalesce((${end}), ${Number.MAX_SAFE_INTEGER})`
    const stretch = await shop.db.read(
      all({ end: selectValue<number>(end), found: each(checks(within).map(problemsOf)) }),
    )
    problems.push(...stretch.found.flat())
    after = stretch.end
  }
  return problems
}

/** Works in many short reads, so that the shop keeps selling. Each is consistent in itself: a sale is no problem. */
export async function checkIntegrity(shop: Shop): Promise<z.output<typeof integritySchema>> {
  const found: Problem[][] = []
  for (const sweep of [saleSweep, orderSweep, orderSearchSweep, ...bookSweeps, ...sumSweeps, ...catalogSweeps])
    found.push(await runSweep(shop, sweep))
  for (const check of [...orderCounterChecks, ...(await facetCountChecks(shop))]) {
    found.push(await shop.db.read(problemsOf(check)))
  }
  const byCode = Map.groupBy(found.flat(), ({ code }) => code)
  const problems = [...byCode.values()].flatMap((group) => group.slice(0, PROBLEMS_PER_CODE))
  return { ok: problems.length === 0, problems }
}
