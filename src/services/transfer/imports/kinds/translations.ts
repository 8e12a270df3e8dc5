import { can } from '../../../../domain/core/access'
import { nameKey } from '../../../../domain/core/slug'
import { furtherLanguages, toLanguageTag } from '../../../../domain/core/translations'
import { quote } from '../../../../domain/transfer/catalog-file/types'
import { line, toFieldErrors } from '../../../core/fields'
import { type Checked, type Checking, type FileKind, type KindRow, warnOnce } from './kind'
import { checkOptions, gatherOptionWord, type OptionPart } from './translated-options'
import { type Original, type Patch, RECORD_TYPES, type RecordType, type Texts } from './translated-records'

type Field = 'type' | 'identification' | 'field' | 'locale' | 'market' | 'status' | 'original' | 'translated'
type Item = Patch & { type: string }
type Wanted = { row: number; type: string; handle: string; texts: Texts }

const OPTION_PARTS = new Map<string, OptionPart>([
  ['PRODUCT_OPTION', 'name'],
  ['PRODUCT_OPTION_VALUE', 'value'],
])
const OPTION_TEXT = line()

const typeOf = ({ type = '' }: KindRow<Field>['cells']): string =>
  type.toUpperCase().replace(/^ONLINE_STORE_(?=PAGE$)/, '')

/** Undefined for a row that has nothing to carry over. */
function languageOf(
  { row, cells: { locale = '', market, translated } }: KindRow<Field>,
  checking: Checking,
): string | undefined {
  if (!translated) return undefined
  if (market) return void warnOnce(checking, row, 'Translations for a single market are not carried over.')
  const language = toLanguageTag(locale)
  if (language) return language
  const message = `${quote(locale)} is no language, such as de or pt-BR.`
  return void checking.problems.errors.push({ row, column: 'Locale', message })
}

function textsOf(rows: KindRow<Field>[], { fields }: RecordType, checking: Checking): Texts {
  const names = new Map(Object.entries({ ...fields, meta_title: 'seoTitle', meta_description: 'seoDescription' }))
  const texts: Texts = {}
  for (const one of rows) {
    const { field = '', translated = '' } = one.cells
    const [name, language] = [names.get(field), languageOf(one, checking)]
    if (!language) continue
    if (name) texts[language] = { ...texts[language], [name]: translated }
    else warnOnce(checking, one.row, `Translations of the field ${quote(field)} are not carried over.`)
  }
  return texts
}

function warnIfNotOffered(checking: Checking, row: number, languages: string[], offered: string[]): void {
  for (const language of languages.filter((tag) => !offered.includes(tag))) {
    warnOnce(
      checking,
      row,
      `Shoppers will see the translations into ${quote(language)} once the shop offers that language.`,
    )
  }
}

/** Gives false for a row that is not about an option. */
function readOption(one: KindRow<Field>, offered: string[], checking: Checking): boolean {
  const { row, cells } = one
  const part = OPTION_PARTS.get(typeOf(cells))
  if (!part) return false
  const language = languageOf(one, checking)
  if (!language) return true
  const { data: text, error } = OPTION_TEXT.safeParse(cells.translated)
  const original = cells.original ?? ''
  if (error) {
    const message = `${quote(original)}: ${toFieldErrors(error)[0]?.message}`
    checking.problems.errors.push({ row, column: 'Translated content', message })
  } else if (text) {
    warnIfNotOffered(checking, row, [language], offered)
    gatherOptionWord({ row, part, original, language, text }, checking)
  }
  return true
}

/** The rows of one thing in Shopify. Only its `handle` row says which of ours that is. */
function readGroup(rows: KindRow<Field>[], checking: Checking): Wanted | undefined {
  const first = rows.find(({ cells }) => cells.translated)
  if (!first) return undefined
  const [{ row }, type] = [first, typeOf(first.cells)]
  const { errors, warnings } = checking.problems
  const record = RECORD_TYPES.get(type)
  if (!record) return void warnOnce(checking, row, `Translations of the type ${quote(type)} are not carried over.`)
  const [handle, other] = new Set(rows.flatMap(({ cells }) => (cells.field === 'handle' && cells.original) || []))
  const id = quote(first.cells.identification ?? '')
  if (other)
    return void errors.push({
      row,
      column: 'Identification',
      message: `${id} stands for several handles. A spreadsheet may have rounded it, so export the file again.`,
    })
  if (!handle)
    return void warnings.push({
      row,
      message: `No row gives the handle of the ${record.noun} ${id}, so it is left out.`,
    })
  if (!can(checking.shop.actor, record.scope))
    return void errors.push({
      row,
      column: 'Type',
      message: `Translating a ${record.noun} needs the permission "${record.scope}".`,
    })
  const { data, error } = record.input.safeParse(textsOf(rows, record, checking))
  if (!error) return { row, type, handle: nameKey(handle), texts: data as Texts }
  const [{ field = '', message = '' } = {}] = toFieldErrors(error)
  return void errors.push({ row, column: 'Translated content', message: `${quote(handle)}, ${field}: ${message}` })
}

/** One result for each language. */
function compare(
  { row, type, texts }: Wanted,
  { id, name, translations }: Original,
  record: RecordType,
): Checked<Item>[] {
  const html = record.fields.body_html
  return Object.entries(texts).flatMap(([language, given]) => {
    const cleaned = Object.entries(given).map(([field, text]) => [field, field === html ? record.clean(text) : text])
    const own = Object.fromEntries(cleaned.filter(([, text]) => text))
    if (Object.keys(own).length === 0) return []
    const before = translations?.[language]
    const item = {
      type,
      id,
      texts: { [language]: Object.fromEntries(Object.entries(given).filter(([field]) => field in own)) },
    }
    return { row, subject: `${name} (${language})`, before, after: { ...before, ...own }, item }
  })
}

export const translationsFile: FileKind<Field, Item> = {
  headers: {
    type: [],
    identification: [],
    field: [],
    locale: [],
    market: [],
    status: [],
    original: ['Default content'],
    translated: ['Translated content'],
  },
  needs: "the columns of Shopify's export of translations",
  recognizes: (has) => (['type', 'identification', 'field', 'locale', 'original', 'translated'] as const).every(has),
  groupBy: (cells) =>
    RECORD_TYPES.has(typeOf(cells)) ? `${typeOf(cells)} ${cells.identification?.replace(/^'/, '')}` : undefined,

  async check(groups, checking) {
    const { shop, problems, tallies } = checking
    const offered = furtherLanguages(await shop.settings())
    const results: Checked<Item>[] = []
    const read: Wanted[] = []
    for (const rows of groups) {
      // An option's row stands alone.
      if (rows[0] && readOption(rows[0], offered, checking)) continue
      const wanted = readGroup(rows, checking)
      if (wanted) read.push(wanted)
    }
    for (const [type, record] of RECORD_TYPES) {
      const ofType = read.filter((wanted) => wanted.type === type)
      const originals =
        ofType.length > 0
          ? await record.find(
              shop,
              ofType.map(({ handle }) => handle),
            )
          : []
      for (const wanted of ofType) {
        const { row, handle, texts } = wanted
        const [original, other] = originals.filter((one) => one.handle === handle)
        if (!original || other || tallies.count(`${type} ${original.id}`) > 1) {
          const cause = original ? `More than one ${record.noun}` : `No ${record.noun} in the shop`
          problems.warnings.push({
            row,
            message: `${cause} has the handle ${quote(handle)}, so its translations are left out.`,
          })
          continue
        }
        warnIfNotOffered(checking, row, Object.keys(texts), offered)
        results.push(...compare(wanted, original, record))
      }
    }
    return results
  },

  async checkDeferred(checking) {
    const results = await checkOptions(checking)
    return results?.map((result) => ({ ...result, item: { ...result.item, type: 'PRODUCT' } }))
  },

  async write(shop, items) {
    for (const [type, record] of RECORD_TYPES) {
      const byId = Map.groupBy(
        items.filter((item) => item.type === type),
        ({ id }) => id,
      )
      await record.save(
        shop,
        [...byId].map(([id, own]) => ({ id, texts: Object.assign({}, ...own.map(({ texts }) => texts)) })),
      )
    }
  },
}
