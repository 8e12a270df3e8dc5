import { z } from 'zod'
import { combineOptions, countCombinations } from '../../../domain/catalog/variant-options'
import { limits } from '../../../domain/core/limits'
import { requiredLine } from '../../core/fields'
import { type ProductInput, productInput, variantInput } from './schemas'

const axis = z.object({ name: requiredLine(), values: z.array(requiredLine()).min(1, 'Give at least one value.') })

/** A product described by one variant and its options, such as sizes and colors. Each combination becomes a variant. */
export const productWithOptions = productInput
  .omit({ variants: true })
  .extend({ variant: variantInput, options: z.array(axis.optional()).max(limits.optionsPerVariant) })
  .transform(({ variant, options, ...product }, context): ProductInput => {
    const refuse = (index: number, field: string, message: string): never => {
      context.addIssue({ code: 'custom', path: ['options', index, field], message })
      return z.NEVER
    }
    const repeated = options.findIndex((one, at) => one && options.slice(0, at).some((two) => two?.name === one.name))
    if (repeated >= 0) return refuse(repeated, 'name', 'Another option has this name.')
    const axes = options.filter((option) => option !== undefined)
    if (countCombinations(axes) > limits.variantsPerProduct) {
      return refuse(
        options.findIndex(Boolean),
        'values',
        `These options make more than ${limits.variantsPerProduct} variants.`,
      )
    }
    const variants = combineOptions(axes).map((chosen) => ({
      ...variant,
      options: chosen,
      sku: variant.sku && [variant.sku, ...Object.values(chosen)].join('-').slice(0, limits.name).toWellFormed(),
    }))
    return { ...product, variants }
  })
