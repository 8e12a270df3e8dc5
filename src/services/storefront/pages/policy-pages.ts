import { sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'
import type { Translations } from '../../../domain/core/translations'

export type PolicyPage = { slug: string; title: string; translatedTitles: Translations<string> | null }

export function policyPages(): Read<PolicyPage[]> {
  return selectRaw<{ slug: string; title: string; translatedTitles: string | null }>(
    sql`SELECT slug, title, translated_titles AS translatedTitles FROM pages
      WHERE published AND policy IS NOT NULL ORDER BY position, id`,
  ).map((pages) => pages.map((page) => ({ ...page, translatedTitles: JSON.parse(page.translatedTitles ?? 'null') })))
}
