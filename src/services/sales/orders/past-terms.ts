// A page's text is kept when it changes, so that no order needs a copy of the terms.
import { type SQL, sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'
import type { Translations } from '../../../domain/core/translations'

/** `body` is sanitized HTML. */
export type TermsPage = { title: string; body: string; translations: Translations<object> | null }

const IS_TERMS = sql`published AND policy IN ('terms', 'withdrawal')`

/** Goes before a statement that changes or deletes the page. `now` must be the page's next `updatedAt`. */
export function keepPastTerms(pageId: string, now: number): SQL {
  return sql`INSERT INTO past_terms (page_id, position, valid_from, valid_until, title, body, translations)
    SELECT id, position, updated_at, ${now}, title, body, translations FROM pages WHERE id = ${pageId} AND ${IS_TERMS}`
}

export function termsAt(time: number): Read<TermsPage[]> {
  return selectRaw<{ title: string; body: string; translations: string | null }>(
    sql`SELECT id, position, title, body, translations FROM pages WHERE ${IS_TERMS} AND updated_at <= ${time}
      UNION ALL SELECT page_id, position, title, body, translations FROM past_terms
        WHERE valid_until > ${time} AND valid_from <= ${time}
      ORDER BY position, id`,
  ).map((rows) =>
    rows.map(({ title, body, translations }) => ({ title, body, translations: JSON.parse(translations ?? 'null') })),
  )
}
