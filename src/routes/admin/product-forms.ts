// Reads the product forms into what the catalog's schemas take.

import { toParagraphs } from '../../domain/core/html'
import { limits } from '../../domain/core/limits'
import type { FormReader } from '../../http/form-reader'
import { pathOfTypedCategory } from '../../services/catalog/categories/find-category'
import type { Settings } from '../../services/core/settings/schemas'
import type { Shop } from '../../services/core/shop'
import { readCustomFields } from './custom-fields'
import { readSeo } from './seo-form'

function indexes(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index)
}

async function readDetails(form: FormReader, shop: Shop): Promise<object> {
  const typed = form.text('category')
  const typedCategory = typed && (await pathOfTypedCategory(shop, typed))
  return {
    name: form.raw('name'),
    ...readSeo(form),
    metadata: await readCustomFields(form, shop, 'product'),
    description: toParagraphs(form.raw('description').trim()),
    manufacturer: form.raw('manufacturer'),
    warnings: form.list('warnings')[0],
    condition: form.text('condition'),
    status: form.text('status'),
    discontinued: form.checked('discontinued'),
    // A tag from an import or the API may hold a comma, which reading the field again would split it at.
    tags: form.raw('tags') === form.list('shownTags')[0] ? undefined : form.separated('tags'),
    categories: [...form.list('categoryIds').map((id) => ({ id })), ...(typedCategory ? [typedCategory] : [])],
  }
}

function readPricing(form: FormReader, settings: Settings, prefix = ''): object {
  const unitPrice = form.money(`${prefix}unitPrice`, settings)
  if (!form.text(`${prefix}unitPrice`)) form.errors.push({ field: `${prefix}unitPrice`, message: 'Is required.' })
  return {
    unitPrice,
    compareAtPrice: form.money(`${prefix}compareAtPrice`, settings) ?? null,
    sku: form.raw(`${prefix}sku`),
  }
}

export async function readNewProduct(form: FormReader, shop: Shop): Promise<object> {
  const details = await readDetails(form, shop)
  const settings = await shop.settings()
  return {
    ...details,
    id: form.text('productId'),
    variant: { ...readPricing(form, settings), unitsInStock: form.integer('unitsInStock', settings.locale) },
    options: indexes(3).map((index) => {
      const option = { name: form.raw(`options.${index}.name`), values: form.separated(`options.${index}.values`) }
      return option.name.trim() || option.values.length > 0 ? option : undefined
    }),
  }
}

export async function readProductEdit(form: FormReader, shop: Shop): Promise<object> {
  const details = await readDetails(form, shop)
  const settings = await shop.settings()
  const variants = form
    .list('variantIds')
    .slice(0, limits.variantsPerProduct)
    .map((id) => [id, readPricing(form, settings, `variants.${id}.`)])
  return { ...details, version: form.integer('version'), variants: Object.fromEntries(variants) }
}

function readOptions(form: FormReader): Record<string, string> {
  const options = new Map<string, string>()
  for (const index of indexes(limits.optionsPerVariant)) {
    const [name, value] = [form.text(`options.${index}.name`), form.text(`options.${index}.value`)]
    if (!value) continue
    if (name && !options.has(name)) options.set(name, value)
    else
      form.errors.push({
        field: `options.${index}.name`,
        message: name ? 'Another option has this name.' : 'Is required.',
      })
  }
  return Object.fromEntries(options)
}

/** Undefined where the form has no such fields. */
function readMeasure(form: FormReader, { locale }: Settings): object | null | undefined {
  if (form.list('measure.amount').length === 0) return undefined
  if (!form.text('measure.amount')) return null
  return {
    amount: form.decimal('measure.amount', 6, locale),
    unit: form.text('measure.unit'),
    referenceAmount: form.decimal('measure.referenceAmount', 6, locale),
    referenceUnit: form.text('measure.referenceUnit'),
  }
}

export async function readVariant(form: FormReader, shop: Shop): Promise<object> {
  const settings = await shop.settings()
  return {
    ...readPricing(form, settings),
    options: readOptions(form),
    metadata: await readCustomFields(form, shop, 'variant'),
    barcode: form.raw('barcode'),
    measure: readMeasure(form, settings),
    trackStock: form.checked('trackStock'),
    requiresShipping: !form.checked('needsNoShipping'),
    taxClass: form.text('taxClass') ?? 'standard',
    weightGrams: form.integer('weightGrams', settings.locale) ?? 0,
  }
}
