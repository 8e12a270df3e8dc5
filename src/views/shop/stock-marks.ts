// Most sales change nothing on a page but a count. Each exact count is marked with what it is the sum of, so that a
// kept page can be corrected from the change log, without a trip to the database.
import { limits } from '../../domain/core/limits'
import { canBuy } from '../../domain/storefront/offer'
import type { Product, Variant } from '../../services/catalog/products/schemas'
import { escaped } from '../jsx/jsx-runtime'
import type { Messages } from '../languages/wording'

/** How far the available units have moved, by `p:` and a product's id, and by `v:` and a variant's. */
export type Moved = Map<string, number>

/** For `data-stock`, the last attribute of a quantity field after its `max`, or of an element that says the count. */
export function stockMark(units: number, product: Product, counted: Variant[]): string {
  const isWhole = product.variants.every((variant) => counted.includes(variant) || !canBuy(product, variant))
  return [units, ...(isWhole ? [`p:${product.id}`] : counted.map(({ id }) => `v:${id}`))].join(' ')
}

// Escaped text has no `<`, and sanitized HTML has no classes or fields.
const MARKED = /(<p class="availability"|<input [^<>]* max=)(?:"\d+")? data-stock="(\d+) ([^"]+)"(?:>[^<]*)?/g

/** For movements that left each variant with some units, before and after. */
export function recounted(html: string, moved: Moved, t: Messages): string {
  return html.replace(MARKED, (_, start: string, before: string, sources: string) => {
    const units = sources.split(' ').reduce((sum, source) => sum + (moved.get(source) ?? 0), Number(before))
    const mark = `data-stock="${units} ${sources}"`
    return start.startsWith('<p')
      ? `${start} ${mark}>${escaped(t.unitsAvailable(units))}`
      : `${start}"${Math.min(units, limits.quantity)}" ${mark}`
  })
}
