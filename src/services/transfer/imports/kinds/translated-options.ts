// Shopify's file does not say which product an option belongs to. So its words are gathered from the whole file, and
// then given to each product that uses them and has no translation of its own.
import { sql } from 'drizzle-orm'
import { selectRaw } from '../../../../db/read'
import { ambiguousOptions, type OptionTranslations, ownValue } from '../../../../domain/catalog/translated'
import { axesOf } from '../../../../domain/catalog/variant-options'
import { quote } from '../../../../domain/transfer/catalog-file/types'
import type { Values } from '../../../../domain/transfer/imports/value-changes'
import type { StoredProduct } from '../../../catalog/products/schemas'
import type { Tallies } from '../tallies'
import { type Checked, type Checking, warnOnce } from './kind'
import { chunksOf, type Patch, productsOf } from './translated-records'

const PRODUCTS_AT_ONCE = 200
const KEPT = 'Options and values that are already translated keep their translations. Change those in the admin.'

export type OptionPart = 'name' | 'value'
export type OptionWord = { row: number; part: OptionPart; original: string; language: string; text: string }
/** A language has null where the file translates the word in more than one way. */
type Entry = { row: number; texts: Record<string, string | null> }

const labelOf = (part: OptionPart, original: string): string => `option ${part}:${original}`

function entryOf(tallies: Tallies, label: string): Entry | undefined {
  const note = tallies.noteOf(label)
  return note ? JSON.parse(note) : undefined
}

export function gatherOptionWord({ row, part, original, language, text }: OptionWord, checking: Checking): void {
  const { tallies, deferred } = checking
  const label = labelOf(part, original)
  const known = entryOf(tallies, label)
  if (!known) tallies.count('option words')
  const entry = known ?? { row, texts: {} }
  const earlier = entry.texts[language]
  const agrees = earlier === undefined || earlier === text
  if (!agrees) {
    const cause = `The option ${part} ${quote(original)} has several translations into ${quote(language)}`
    warnOnce(checking, row, `${cause}, and the file does not say which product has which. Translate it in the admin.`)
  }
  entry.texts[language] = agrees ? text : null
  tallies.note(label, JSON.stringify(entry))
  deferred.add(row)
}

function valuesOf(options: OptionTranslations): Values {
  return Object.fromEntries(
    Object.entries(options).flatMap(([option, { name, values = {} }]) => [
      [`option ${option}`, name],
      ...Object.entries(values).map(([value, text]) => [`option ${option} / ${value}`, text]),
    ]),
  )
}

/** One result for each language in which the file has any of the product's words. */
function translateOptions(product: StoredProduct, checking: Checking): Checked<Patch>[] {
  const { tallies, problems } = checking
  const lookUp = (part: OptionPart, original: string): Entry | undefined => {
    const label = labelOf(part, original)
    const entry = entryOf(tallies, label)
    if (entry && tallies.count(label) === 1) tallies.count('option words used')
    return entry
  }
  const axes = axesOf(product.variants).map(({ name, values }) => ({
    name,
    entry: lookUp('name', name),
    values: values.map((value) => ({ value, entry: lookUp('value', value) })),
  }))
  const entries = axes.flatMap((axis) => [axis, ...axis.values]).flatMap(({ entry }) => entry ?? [])
  const languages = new Set(entries.flatMap(({ texts }) => Object.keys(texts).filter((language) => texts[language])))
  const row = entries[0]?.row ?? 0

  return [...languages].flatMap((language) => {
    const before = product.translations?.[language]?.options
    const unlessTranslated = (own: string | undefined, entry: Entry | undefined): string | undefined => {
      const text = entry?.texts[language]
      if (own && text && own !== text) warnOnce(checking, entry.row, KEPT)
      return own || text || undefined
    }
    const merged = axes.flatMap((axis) => {
      const old = ownValue(before, axis.name)
      const name = unlessTranslated(old?.name, axis.entry)
      const values = axis.values.flatMap(({ value, entry }) => {
        const text = unlessTranslated(ownValue(old?.values, value), entry)
        return text ? [[value, text]] : []
      })
      if (!name && values.length === 0) return []
      const given = values.length > 0 && { values: { ...old?.values, ...Object.fromEntries(values) } }
      return [[axis.name, { ...old, ...(name && { name }), ...given }]]
    })
    const options: OptionTranslations = { ...before, ...Object.fromEntries(merged) }
    if (ambiguousOptions(product.variants, options).length > 0) {
      const cause = `Two options or values of ${quote(product.name)} would read the same in ${quote(language)}`
      problems.warnings.push({ row, message: `${cause}, so the translations of its options are left out.` })
      return []
    }
    return {
      row,
      subject: `Options of ${product.name} (${language})`,
      before: before && valuesOf(before),
      after: valuesOf(options),
      item: { id: product.id, texts: { [language]: { options } } },
    }
  })
}

/** Goes through the next part of the catalog. It gives undefined at the end, or if the file has no options. */
export async function checkOptions(checking: Checking): Promise<Checked<Patch>[] | undefined> {
  const { shop, tallies, problems } = checking
  if (tallies.get('option words') === 0) return undefined
  const page = await shop.db.read(
    selectRaw<{ key: number; id: string; hasOptions: number }>(sql`SELECT key, id,
      EXISTS (SELECT 1 FROM variants v WHERE v.product_id = p.id AND v.options <> '{}') AS hasOptions
      FROM products p WHERE key > ${tallies.get('last product')} ORDER BY key LIMIT ${PRODUCTS_AT_ONCE}`),
  )
  const last = page.at(-1)
  if (!last) {
    const unused = tallies.get('option words') - tallies.get('option words used')
    const message = `No product in the shop has ${unused} of the file's option names and values.`
    if (unused > 0) problems.warnings.push({ row: 0, message })
    return undefined
  }
  tallies.set('last product', last.key)
  const results: Checked<Patch>[] = []
  for (const ids of chunksOf(page.filter(({ hasOptions }) => hasOptions).map(({ id }) => id))) {
    for (const product of await productsOf(shop, ids)) results.push(...translateOptions(product, checking))
  }
  return results
}
