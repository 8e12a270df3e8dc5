import { sql } from 'drizzle-orm'
import { selectRaw, selectValue } from '../../../db/read'
import { listOf } from '../../../db/statement'
import { variantName } from '../../../domain/catalog/catalog'
import { invalid } from '../../../domain/core/errors'
import type { Shop } from '../../core/shop'
import { IS_FOR_SALE } from '../cart/cart-basis'

export type ReplacementChoice = { variantId: string; productId: string; name: string; available: number | null }

/** The variants of the returned products. */
export async function replacementChoices(shop: Shop, productIds: string[]): Promise<ReplacementChoice[]> {
  const rows = await shop.db.read(
    selectRaw<
      ReplacementChoice & { options: string }
    >(sql`SELECT v.id AS variantId, p.id AS productId, p.name, v.options,
        iif(v.track_stock, v.units_in_stock - v.units_in_order, NULL) AS available
      FROM products p CROSS JOIN variants v ON v.product_id = p.id
      WHERE p.id IN ${listOf(productIds)} AND ${IS_FOR_SALE} ORDER BY v.position`),
  )
  return rows.map(({ options, ...row }) => ({ ...row, name: variantName(row.name, JSON.parse(options)) }))
}

/** `field` is where the SKU was typed. */
export async function variantWithSku(shop: Shop, sku: string, field: string): Promise<string> {
  const id = await shop.db.read(selectValue<string>(sql`SELECT id FROM variants WHERE sku = ${sku} OR id = ${sku}`))
  if (!id) throw invalid(field, `No variant has the SKU "${sku}".`)
  return id
}
