// An option belongs to all of a product's variants at once, or its page could not give each option a picker.

import { z } from 'zod'
import type { Buildable } from '../../../db/statement'
import { ownValue } from '../../../domain/catalog/translated'
import { axesOf, combinationOf } from '../../../domain/catalog/variant-options'
import { found, invalid, invalidFields } from '../../../domain/core/errors'
import { limits } from '../../../domain/core/limits'
import { mergeTranslations } from '../../../domain/core/translations'
import { commit, retryWhenStale } from '../../core/commit'
import { requiredLine } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { presentProduct } from './get-product'
import { productEvent } from './product-events'
import {
  copyOfVariant,
  insertVariants,
  renumberVariants,
  requireRoomForMetadata,
  savedProduct,
  startEdit,
  updateRows,
} from './product-writes'
import { regularProduct } from './regular-product'
import { reindexProducts } from './reindex'
import { derivedOfVariant } from './rows'
import type { Product, StoredProduct, Variant } from './schemas'
import { inEachLanguage, saveTranslations } from './translate-product'

export const optionInput = z.strictObject({
  name: requiredLine(),
  values: z
    .array(requiredLine())
    .min(1, 'Give at least one value.')
    .max(limits.variantsPerProduct)
    .refine(
      (values) => new Set(values.map((value) => value.toLowerCase())).size === values.length,
      'Has a value twice.',
    )
    .meta({ description: 'The existing variants get the first. Each further one adds a copy of each of them' }),
})

export const optionPatch = z.strictObject({
  name: requiredLine(),
  newName: requiredLine().nullable().meta({ description: 'Null removes the option' }),
})

type Options = Variant['options']
type Plan = { existing: Variant[]; added?: Variant[]; statements?: Buildable[] }

function requireFreeName(variants: Variant[], field: string, name: string, except?: string): void {
  const isTaken = axesOf(variants).some(
    (axis) => axis.name !== except && axis.name.toLowerCase() === name.toLowerCase(),
  )
  if (isTaken || name === '__proto__') throw invalid(field, isTaken ? 'Another option has this name.' : 'Is reserved.')
}

function changeOptions(shop: Shop, id: string, plan: (product: StoredProduct) => Plan): Promise<Product> {
  return retryWhenStale(async () => {
    const product = found(await shop.db.read(regularProduct(id)), 'The product')
    const { currency } = await shop.settings()
    const { existing, added = [], statements = [] } = plan(product)
    const rows = existing.map((one) => ({ id: one.id, options: JSON.stringify(one.options), ...derivedOfVariant(one) }))
    const saved = await commit(shop, {
      statements: [
        ...startEdit(shop, product),
        ...updateRows('variants', rows),
        ...statements,
        ...reindexProducts([id]),
        productEvent('updated', id),
      ],
      audit: {
        action: 'product.updated',
        subjectId: id,
        before: { options: axesOf(product.variants), variantCount: existing.length },
        after: { options: axesOf([...existing, ...added]), variantCount: existing.length + added.length },
      },
      result: savedProduct(id),
    })
    return presentProduct(shop, saved, currency)
  })
}

export function addOption(shop: Shop, id: string, { name, values }: z.output<typeof optionInput>): Promise<Product> {
  return changeOptions(shop, id, ({ variants }) => {
    requireFreeName(variants, 'name', name)
    if (axesOf(variants).length >= limits.optionsPerVariant) {
      throw invalid('name', `A product can have at most ${limits.optionsPerVariant} options.`)
    }
    if (variants.length * values.length > limits.variantsPerProduct) {
      throw invalid('values', `These values make more than ${limits.variantsPerProduct} variants.`)
    }
    const [first = '', ...further] = values
    const withValue = (one: Variant, value: string): Variant => ({ ...one, options: { ...one.options, [name]: value } })
    const existing = variants.map((variant) => withValue(variant, first))
    const added = variants.flatMap((variant) => further.map((value) => withValue(variant, value)))
    requireRoomForMetadata([...existing, ...added], 'values')
    const { rows, statements } = insertVariants(shop, id, added.map(copyOfVariant), variants.length)
    const copiesOf = (at: number): { id: string }[] => rows.slice(at * further.length, (at + 1) * further.length)
    const ordered = variants.flatMap((variant, at) => [variant, ...copiesOf(at)])
    return { existing, added, statements: [...statements, renumberVariants(ordered)] }
  })
}

export function updateOption(shop: Shop, id: string, patch: z.output<typeof optionPatch>): Promise<Product> {
  const { name, newName } = patch
  const renamed = ([own, value]: [string, string]): [string, string][] =>
    own !== name ? [[own, value]] : newName === null ? [] : [[newName, value]]
  return changeOptions(shop, id, ({ variants, translations }) => {
    if (!axesOf(variants).some((axis) => axis.name === name)) throw invalid('name', 'The product has no such option.')
    if (newName !== null) requireFreeName(variants, 'newName', newName, name)
    const existing = variants.map((one) => ({
      ...one,
      options: Object.fromEntries(Object.entries(one.options).flatMap(renamed)),
    }))
    if (new Set(existing.map(combinationOf)).size < new Set(variants.map(combinationOf)).size) {
      throw invalid('', `Some variants differ only in ${name}. Delete those that you no longer sell first.`)
    }
    const moves = inEachLanguage(translations, ({ options }) => ({
      options: { [name]: null, ...(newName !== null && { [newName]: ownValue(options, name) }) },
    }))
    const after = newName === name ? translations : mergeTranslations(translations, moves)
    return { existing, statements: saveTranslations(id, translations, after) }
  })
}

/** For the variant's form. The API stays free, since a program may change its variants one at a time. */
export function requireFittingOptions({ variants }: StoredProduct, options: Options, variant?: Variant): void {
  const siblings = variants.filter((other) => other !== variant)
  if (siblings.length === 0 || (variant && combinationOf(variant) === combinationOf({ options }))) return
  const shared = axesOf(siblings).map(({ name }) => name)
  const stranger = Object.keys(options).find((name) => !shared.includes(name))
  if (stranger) throw invalid('', `The other variants have no option ${stranger}. Add it to the whole product first.`)
  const missing = axesOf(variants).flatMap(({ name }, index) =>
    shared.includes(name) && !Object.hasOwn(options, name)
      ? { field: `options.${index}.value`, message: 'Is required.' }
      : [],
  )
  if (missing.length > 0) throw invalidFields(missing)
  if (siblings.some((other) => combinationOf(other) === combinationOf({ options }))) {
    throw invalid('options.0.value', 'Another variant already has these options.')
  }
}
