import { and, eq, type SQL, sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { customers, customerWords } from '../../../db/schema/customers'
import { type Buildable, orm } from '../../../db/statement'
import { toSearchText } from '../../../domain/catalog/search-text'
import { emailPrefix, readableEmail, toMailbox } from '../../../domain/core/email-address'

const MOST_WORDS_SEARCHED = 8
const LAST_CHARACTER = '\u{10ffff}'

function wordsOf(...texts: string[]): string[] {
  return [...new Set(toSearchText(...texts).split(' '))].filter(Boolean)
}

export function forgetWords(customerId: string): Buildable {
  return orm.delete(customerWords).where(eq(customerWords.customerId, customerId))
}

type Named = { id: string; name: string; email: string }

export function wordRowsOf({ id, name, email }: Named): (typeof customerWords.$inferInsert)[] {
  return wordsOf(name, readableEmail(email)).map((word) => ({ customerId: id, word }))
}

export function indexWords(customer: Named): Buildable[] {
  return insertRows(customerWords, wordRowsOf(customer))
}

function startsWith(column: SQL, prefix: string): SQL {
  return sql`${column} >= ${prefix} AND ${column} < ${prefix + LAST_CHARACTER}`
}

/** The longest word is likely the rarest, so it picks the candidates and the others only check them. */
export function matchesSearch(typed: string): SQL | undefined {
  // Part of a domain in another script is no part of its punycode, so the words have to find that.
  const isAddress = toMailbox(typed) !== undefined || /^[^\s@]+@[!-~]*$/.test(typed)
  if (isAddress) return startsWith(sql`${customers.email}`, emailPrefix(typed))
  const [longest, ...others] = wordsOf(typed).sort((a, b) => b.length - a.length)
  if (!longest) return sql`false`
  const hasWord = (word: string): SQL =>
    sql`EXISTS (SELECT 1 FROM customer_words WHERE customer_id = ${customers.id} AND ${startsWith(sql`word`, word)})`
  return and(
    sql`${customers.id} IN (SELECT customer_id FROM customer_words WHERE ${startsWith(sql`word`, longest)})`,
    ...others.slice(0, MOST_WORDS_SEARCHED - 1).map(hasWord),
  )
}
