import { commit, desc, eq, integer, orm, type Shop, select, sqliteTable, text } from 'edge-webstore/services'

const awards = sqliteTable('app_points', {
  orderId: text().primaryKey(),
  customerId: text().notNull(),
  points: integer().notNull(),
})

export async function awardPoints(shop: Shop, award: typeof awards.$inferInsert): Promise<void> {
  const earlier = await shop.db.read(select(orm.select().from(awards).where(eq(awards.orderId, award.orderId))))
  if (earlier.length > 0) return
  await commit(shop, {
    statements: [orm.insert(awards).values(award).onConflictDoNothing()],
    audit: { action: 'app_points.awarded', subjectId: award.customerId, after: award },
    result: award,
    changesCatalog: false,
  })
}

export async function pointsOf(shop: Shop, customerId: string): Promise<number> {
  const rows = await shop.db.read(select(orm.select().from(awards).where(eq(awards.customerId, customerId))))
  return rows.reduce((sum, { points }) => sum + points, 0)
}

export function largestAwards(shop: Shop) {
  return shop.db.read(select(orm.select().from(awards).orderBy(desc(awards.points)).limit(20)))
}
