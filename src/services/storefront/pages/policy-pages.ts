import { sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'

export type PolicyPage = { slug: string; title: string }

export function policyPages(): Read<PolicyPage[]> {
  return selectRaw<PolicyPage>(
    sql`SELECT slug, title FROM pages WHERE published AND policy IS NOT NULL ORDER BY position, id`,
  )
}
