import { sql } from 'drizzle-orm'
import type { Buildable } from '../../../db/statement'
import { productTerms, variantTerms } from '../../../domain/catalog/search/index-terms'
import { toSearchText } from '../../../domain/catalog/search-text'
import { ambiguousOptions, ownValue, type ProductTranslation } from '../../../domain/catalog/translated'
import { axesOf } from '../../../domain/catalog/variant-options'
import { type FieldError, invalidFields } from '../../../domain/core/errors'
import { sanitizeHtml } from '../../../domain/core/sanitize-html'
import type { Translations } from '../../../domain/core/translations'
import { patchTranslations } from '../../core/translation-fields'
import { startNameOrders } from './name-orders'
import { searchedPart, sortNameOf } from './rows'

type ProductTranslations = Translations<ProductTranslation>
type Subject = {
  id: string
  translations?: ProductTranslations
  images: { id: string }[]
  variants: { options: Record<string, string> }[]
}

/** What was translated before may outlast its option or picture, so only what is new must name one. */
function problemsOf(
  product: Subject,
  language: string,
  { options = {}, images = {} }: ProductTranslation,
): FieldError[] {
  const before = product.translations?.[language]
  const axes = axesOf(product.variants)
  const problem = (path: string, message: string): FieldError => ({
    field: `translations.${language}.${path}`,
    message,
  })
  const strangers = Object.entries(options).flatMap(([name, { values = {} }]) => {
    const [axis, known] = [axes.find((one) => one.name === name), ownValue(before?.options, name)]
    if (!axis) return known ? [] : problem(`options.${name}`, 'The product has no option with this name.')
    return Object.keys(values)
      .filter((value) => !axis.values.includes(value) && !ownValue(known?.values, value))
      .map((value) => problem(`options.${name}.values.${value}`, 'No variant has this value.'))
  })
  const ambiguous =
    JSON.stringify(options) === JSON.stringify(before?.options) ? [] : ambiguousOptions(product.variants, options)
  return [
    ...strangers,
    ...ambiguous.map((name) =>
      problem(`options.${name}`, `The option ${name} must read unlike the others, and so must each of its values.`),
    ),
    ...Object.keys(images)
      .filter((id) => !product.images.some((image) => image.id === id) && !ownValue(before?.images, id))
      .map((id) => problem(`images.${id}`, "Is not one of this product's images.")),
  ]
}

function saveTranslation(id: string, language: string, { description, ...fields }: ProductTranslation): Buildable {
  const { name, options = {} } = fields
  const text = searchedPart(description ?? '')
  const values = Object.values(options).flatMap((option) => Object.values(option.values ?? {}))
  return sql`INSERT OR REPLACE INTO product_translations
      (product_key, language, fields, sort_name, search_name, search_options, search_terms, search_text, description)
    SELECT key, ${language}, ${JSON.stringify(fields)}, ${name ? sortNameOf(name) : null}, ${name ? toSearchText(name) : null},
      ${toSearchText(...values)}, ${`${productTerms(name ?? '', text)} ${variantTerms([], values)}`},
      ${description ? toSearchText(text) : null}, ${description ?? null}
    FROM products WHERE id = ${id}`
}

/** Writes the languages that differ. Reindex the product after it. */
export function saveTranslations(
  id: string,
  before: ProductTranslations | undefined,
  after: ProductTranslations | undefined,
): Buildable[] {
  const changed = Object.keys({ ...before, ...after }).filter(
    (language) => JSON.stringify(before?.[language]) !== JSON.stringify(after?.[language]),
  )
  const writes = changed.map((language) =>
    after?.[language]
      ? saveTranslation(id, language, after[language])
      : sql`DELETE FROM product_translations WHERE language = ${language} AND product_key = (SELECT key FROM products WHERE id = ${id})`,
  )
  return [
    ...writes,
    ...startNameOrders(changed.filter((language) => after?.[language]?.name && !before?.[language]?.name)),
  ]
}

/** Checks and applies a patch. Its statements go between `startEdit` and `reindexProducts`. */
export function translateProduct(
  product: Subject,
  patch: Translations<object | null> | undefined,
): { translations: ProductTranslations | undefined; statements: Buildable[] } {
  if (!patch) return { translations: product.translations, statements: [] }
  const translations = patchTranslations(product.translations, patch, { field: 'description', clean: sanitizeHtml })
  const problems = Object.entries(translations ?? {}).flatMap(([language, own]) => problemsOf(product, language, own))
  if (problems.length > 0) throw invalidFields(problems.slice(0, 100))
  return { translations, statements: saveTranslations(product.id, product.translations, translations) }
}

/** The patch that makes the same change to each language. */
export function inEachLanguage(
  translations: ProductTranslations | undefined,
  change: (translation: ProductTranslation) => object,
): Translations<object> {
  return Object.fromEntries(Object.entries(translations ?? {}).map(([language, own]) => [language, change(own)]))
}
