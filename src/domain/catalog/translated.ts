// Products and categories as they read in a language. Ids, slugs and addresses are the same in all.
import { closestIn, inLanguage, type Translations, translationIn } from '../core/translations'
import { splitCategoryPath } from './catalog'
import { axesOf } from './variant-options'

/** By the option's original name, and its values by theirs. */
export type OptionTranslations = Record<string, { name?: string; values?: Record<string, string> }>

export type ProductTranslation = {
  name?: string
  description?: string
  seoTitle?: string
  seoDescription?: string
  warnings?: string
  options?: OptionTranslations
  /** The pictures' descriptions, by their ids. */
  images?: Record<string, string>
}

export type CategoryTranslation = Pick<ProductTranslation, 'name' | 'description' | 'seoTitle' | 'seoDescription'>

type Options = Record<string, string>
type CategoryLike = { name: string; path?: string; translatedPaths?: Translations<string> | null }
type ProductLike = {
  translations?: Translations<ProductTranslation>
  categories: CategoryLike[]
  images: { id: string; alt: string }[]
  variants: { options: Options }[]
}

export function ownValue<Value>(record: Record<string, Value> | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined
}

function optionsIn(options: Options, translations: OptionTranslations | undefined): Options {
  const entries = Object.entries(options).map(([name, value]) => {
    const own = ownValue(translations, name)
    return [own?.name ?? name, ownValue(own?.values, value) ?? value]
  })
  const translated = Object.fromEntries(entries)
  return Object.keys(translated).length === entries.length ? translated : options
}

const hasRepeats = (texts: string[]): boolean => new Set(texts).size < texts.length

/** The options whose names, or two of whose values, would read the same. Shoppers could not tell them apart. */
export function ambiguousOptions(variants: { options: Options }[], translations: OptionTranslations): string[] {
  const axes = axesOf(variants)
  const names = axes.map(({ name }) => ownValue(translations, name)?.name ?? name)
  return axes
    .filter(({ name, values }, index) => {
      const own = ownValue(translations, name)
      const isNameShared = names.some((other, at) => at !== index && other === names[index])
      return own && (isNameShared || hasRepeats(values.map((value) => ownValue(own.values, value) ?? value)))
    })
    .map(({ name }) => name)
}

/** A variant's product name and options in a language, for the lines of carts and orders. */
export function namesIn(
  original: { name: string; options: Options },
  translations: Translations<ProductTranslation> | null | undefined,
  language: string | undefined,
): { name: string; options: Options } {
  const own = translationIn(translations, language)
  return { name: own?.name ?? original.name, options: optionsIn(original.options, own?.options) }
}

/** Takes a whole category, or one as a product or a menu names it. */
export function categoryIn<Category extends CategoryLike>(category: Category, language: string | undefined): Category {
  if (!language) return category
  const { translatedPaths, ...shown } = inLanguage<Category>(category, language)
  const path = closestIn(translatedPaths, language)
  return { ...shown, ...(path && { name: splitCategoryPath(path).at(-1), ...(shown.path && { path }) }) } as Category
}

export function productIn<Product extends ProductLike>(product: Product, language: string | undefined): Product {
  if (!language) return product
  const { options = {}, images, ...texts } = translationIn(product.translations, language) ?? {}
  // A variant that was added after the translation may have made it ambiguous.
  const ambiguous = Object.keys(options).length > 0 ? ambiguousOptions(product.variants, options) : []
  const usable = Object.fromEntries(Object.entries(options).filter(([name]) => !ambiguous.includes(name)))
  return {
    ...inLanguage<Product>({ ...product, translations: { [language]: texts } }, language),
    categories: product.categories.map((category) => categoryIn(category, language)),
    images: product.images.map((image) => ({ ...image, alt: ownValue(images, image.id) ?? image.alt })),
    variants: product.variants.map((variant) => ({ ...variant, options: optionsIn(variant.options, usable) })),
  }
}
