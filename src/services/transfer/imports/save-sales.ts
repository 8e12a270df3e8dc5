import { sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { sales, saleVariants } from '../../../db/schema/sales'
import { type Buildable, listOf, waking } from '../../../db/statement'
import type { DatedSale } from '../../../domain/transfer/catalog-file/types'
import type { DraftVariant } from '../../../domain/transfer/imports/draft'

/** The variants that share a period share a sale, across batches and imports. */
function saleIdOf({ startsAt, endsAt }: DatedSale): string {
  return `sale_${[startsAt, endsAt].map((time) => time?.toString(36) ?? 'open').join('_')}`
}

/** For variants whose dated sale is new, changed or gone. It goes before their products are indexed. */
export function saveSales(variants: DraftVariant[], now: number): Buildable[] {
  if (variants.length === 0) return []
  const ids = listOf(variants.map(({ id }) => id))
  const priced = variants.flatMap(({ id, sale }) => (sale ? { variantId: id, saleId: saleIdOf(sale), ...sale } : []))
  const periods = [...new Map(priced.map((one) => [one.saleId, one])).values()]
  const rows = periods.map(({ saleId, startsAt, endsAt }) => ({
    id: saleId,
    name: 'Imported sale',
    startsAt: startsAt ?? now,
    endsAt,
    productIds: [],
    categoryIds: [],
    createdAt: now,
  }))
  return [
    // A sale that is left without variants would only clutter the list.
    sql`DELETE FROM sales WHERE id IN (SELECT sale_id FROM sale_variants WHERE variant_id IN ${ids})
      AND id NOT IN ${listOf(rows.map(({ id }) => id))}
      AND NOT EXISTS (SELECT 1 FROM sale_variants WHERE sale_id = sales.id AND variant_id NOT IN ${ids})`,
    waking(sql`DELETE FROM sale_variants WHERE variant_id IN ${ids}`, now),
    ...insertRows(sales, rows, { upsertOn: 'id', keep: ['name', 'createdAt'] }),
    ...insertRows(
      saleVariants,
      priced.map(({ variantId, saleId, price }) => ({ variantId, saleId, price })),
    ),
  ]
}
