// A checkout form carries what its page showed, so that a new total can be explained. It never decides a price.

import { z } from 'zod'
import { limits } from '../../../domain/core/limits'
import { isCurrency } from '../../../domain/core/money'
import { type Cart, totalsSchema } from './schemas'

const shownPricesSchema = z.object({
  currency: z.string().refine(isCurrency).optional(),
  totals: totalsSchema,
  lines: z.array(z.object({ variantId: z.string(), quantity: z.int(), unitPrice: z.int() })).max(limits.cartLines),
})

export type ShownPrices = z.output<typeof shownPricesSchema>

export function writeShownPrices(cart: Cart): string {
  return JSON.stringify(shownPricesSchema.parse(cart))
}

export function readShownPrices(text: string | undefined): ShownPrices | undefined {
  try {
    return shownPricesSchema.parse(JSON.parse(text ?? ''))
  } catch {
    return undefined
  }
}
