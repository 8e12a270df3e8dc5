import { type SQL, sql } from 'drizzle-orm'
import { z } from 'zod'
import { insertRows } from '../../../db/bulk'
import { type Read, selectRaw } from '../../../db/read'
import { synonymWords } from '../../../db/schema/synonyms'
import { type Buildable, guard, limitTo } from '../../../db/statement'
import { compact, MARK } from '../../../domain/catalog/search/index-terms'
import { MOST_SYNONYM_WORDS, phrase, typedWords } from '../../../domain/catalog/search/search-plan'
import { allFormsOf } from '../../../domain/catalog/search/word-forms'
import { tokensOf } from '../../../domain/catalog/search-text'
import { found, invalid } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { commit, retryWhenStale, stale } from '../../core/commit'
import { line } from '../../core/fields'
import { decodeCursor, type Page, type Paging, toPage } from '../../core/paging'
import type { Shop } from '../../core/shop'

const MOST_WORDS = 20
const LONGEST_WORD = 60
// Each set that a typed word is in makes the search longer.
const MOST_SETS_FOR_A_WORD = 5

export const synonymInput = z.strictObject({
  words: z
    .array(line(LONGEST_WORD))
    .min(2, 'Give at least two words that mean the same.')
    .max(MOST_WORDS)
    .meta({
      description: 'Words or short phrases. A search for any of them finds them all',
      example: ['sofa', 'couch'],
    }),
})
export const synonymSchema = z.object({ id: z.string(), words: z.array(z.string()) }).meta({ id: 'Synonym' })

export type Synonym = z.output<typeof synonymSchema>
type SynonymInput = z.output<typeof synonymInput>

const keyOf = (word: string): string => typedWords(word).map(compact).join('')

function phrasesOf(word: string): string {
  const tokens = tokensOf(word)
  const forms = allFormsOf(tokens.at(-1) ?? '').map((form) => tokens.with(-1, form))
  return [...new Set([...forms, [keyOf(word)]].map((form) => phrase(form, MARK.part)))].join(' OR ')
}

function checkWords(words: string[]): void {
  const keys = words.map(keyOf)
  for (const [index, word] of words.entries()) {
    if (!keys[index]) throw invalid('words', `"${word}" has no letter or digit to search for.`)
    if (typedWords(word).length > MOST_SYNONYM_WORDS) {
      throw invalid('words', `"${word}" has more than ${MOST_SYNONYM_WORDS} words. Put commas between synonyms.`)
    }
    const twin = words[keys.indexOf(keyOf(word))]
    if (keys.indexOf(keyOf(word)) < index) throw invalid('words', `Search already takes "${word}" for "${twin}".`)
  }
}

function insertWords({ id, words }: Synonym): Buildable[] {
  checkWords(words)
  const rows = words.map((word, position) => ({
    synonymId: id,
    position,
    word,
    key: keyOf(word),
    phrases: phrasesOf(word),
  }))
  const hasRoom = sql`NOT EXISTS (SELECT 1 FROM synonym_words own WHERE own.synonym_id = ${id}
    AND (SELECT count(*) FROM synonym_words WHERE key = own.key) > ${MOST_SETS_FOR_A_WORD})`
  return [
    ...insertRows(synonymWords, rows),
    guard(hasRoom, () => invalid('words', `A word can be in at most ${MOST_SETS_FOR_A_WORD} sets of synonyms.`)),
  ]
}

const wordsOf = (id: SQL): SQL => sql`(SELECT json_group_array(word) FROM (
  SELECT word FROM synonym_words WHERE synonym_id = ${id} ORDER BY position))`

function synonymsWhere(condition: SQL, count: number): Read<Synonym[]> {
  return selectRaw<{ id: string; words: string }>(sql`SELECT head.synonym_id AS id,
      ${wordsOf(sql`head.synonym_id`)} AS words
    FROM synonym_words head WHERE head.position = 0 AND ${condition}
    ORDER BY head.synonym_id DESC ${limitTo(count)}`).map((rows) =>
    rows.map(({ id, words }) => ({ id, words: JSON.parse(words) })),
  )
}

function removeWords({ id, words }: Synonym): Buildable[] {
  return [
    guard(
      sql`${wordsOf(sql`${id}`)} = (SELECT json_group_array(value) FROM json_each(${JSON.stringify(words)}))`,
      stale,
    ),
    sql`DELETE FROM synonym_words WHERE synonym_id = ${id}`,
  ]
}

export async function listSynonyms(shop: Shop, { cursor, limit }: Paging): Promise<Page<Synonym>> {
  const [before] = decodeCursor(cursor, 'string') ?? []
  const rows = await shop.db.read(synonymsWhere(before ? sql`head.synonym_id < ${before}` : sql`true`, limit + 1))
  return toPage(
    rows,
    limit,
    ({ id }) => [id],
    (synonym) => synonym,
  )
}

export async function getSynonym(shop: Shop, id: string): Promise<Synonym> {
  const [synonym] = await shop.db.read(synonymsWhere(sql`head.synonym_id = ${id}`, 1))
  return found(synonym, 'The synonym')
}

export async function createSynonym(shop: Shop, { words }: SynonymInput): Promise<Synonym> {
  const synonym = { id: newId('syn'), words }
  return commit(shop, {
    statements: insertWords(synonym),
    audit: { action: 'synonym.created', subjectId: synonym.id, after: synonym },
    result: synonym,
  })
}

export function updateSynonym(shop: Shop, id: string, patch: Partial<SynonymInput>): Promise<Synonym> {
  return retryWhenStale(async () => {
    const before = await getSynonym(shop, id)
    const after = { id, words: patch.words ?? before.words }
    return commit(shop, {
      statements: [...removeWords(before), ...insertWords(after)],
      audit: { action: 'synonym.updated', subjectId: id, before, after },
      result: after,
    })
  })
}

export function deleteSynonym(shop: Shop, id: string): Promise<void> {
  return retryWhenStale(async () => {
    const before = await getSynonym(shop, id)
    await commit(shop, {
      statements: removeWords(before),
      audit: { action: 'synonym.deleted', subjectId: id, before },
      result: null,
    })
  })
}
