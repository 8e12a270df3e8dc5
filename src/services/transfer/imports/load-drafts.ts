import { sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'
import type { DatedSale } from '../../../domain/transfer/catalog-file/types'
import type { Draft } from '../../../domain/transfer/imports/draft'
import { atRegularPrices, regularPricesSql } from '../../catalog/products/sale-prices'
import type { StoredProduct } from '../../catalog/products/schemas'
import type { Shop } from '../../core/shop'

// sqld caps an answer at 10 MB, and a single product may take 2.
const CHARACTERS_PER_READ = 1_500_000

type Stored = Pick<Draft, 'id' | 'handle' | 'sourceId' | 'nextPosition'> & {
  document: string | null
  sources: string
  regular: string
  sales: string
  copies: string
}

function toDraft({ document, sources, regular, sales, copies, ...rest }: Stored): Draft | undefined {
  if (!document) return undefined
  const { slug: _slug, createdAt: _createdAt, updatedAt: _updatedAt, ...stored }: StoredProduct = JSON.parse(document)
  const product = atRegularPrices(stored, JSON.parse(regular))
  const sourceUrls: Record<string, string> = JSON.parse(sources)
  const datedSales: Record<string, DatedSale> = JSON.parse(sales)
  return {
    ...product,
    ...rest,
    // A card from release 0.1.0 has no metadata, and does not say what needs shipping.
    metadata: product.metadata ?? {},
    variants: product.variants.map((variant) => ({
      ...variant,
      metadata: variant.metadata ?? {},
      requiresShipping: variant.requiresShipping ?? true,
      sale: datedSales[variant.id],
    })),
    copiedPictures: JSON.parse(copies),
    categories: product.categories.map(({ path }) => path),
    images: product.images.map((image) => ({ ...image, sourceUrl: sourceUrls[image.id] ?? null })),
  }
}

/** As many of the ids, from the first on, as fit in one answer. An id without a product maps to undefined. */
export function draftsOf(ids: string[]): Read<Map<string, Draft | undefined>> {
  return selectRaw<Stored>(sql`
    SELECT wanted.id, p.handle, p.source_id AS sourceId, card.document, ${regularPricesSql(sql`p.id`)} AS regular,
      (SELECT max(position) + 1 FROM variants WHERE product_id = p.id) AS nextPosition,
      (SELECT json_group_object(v.id, json_object('price', own.price, 'startsAt', s.starts_at, 'endsAt', s.ends_at))
        FROM variants v CROSS JOIN sale_variants own ON own.variant_id = v.id CROSS JOIN sales s ON s.id = own.sale_id
        WHERE v.product_id = p.id) AS sales,
      (SELECT json_group_object(source_url, url) FROM description_pictures WHERE product_id = p.id) AS copies,
      (SELECT json_group_object(id, source_url) FROM product_images WHERE product_id = p.id AND source_url IS NOT NULL) AS sources
    FROM (
      SELECT j.value AS id, p.key AS product_key,
        total(length(c.document)) OVER (ORDER BY j.key ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS before
      FROM json_each(${JSON.stringify([...new Set(ids)])}) j
      LEFT JOIN products p ON p.id = j.value LEFT JOIN product_cards c ON c.product_key = p.key
    ) wanted LEFT JOIN products p ON p.key = wanted.product_key LEFT JOIN product_cards card ON card.product_key = p.key
    WHERE wanted.before < ${CHARACTERS_PER_READ}`).map((rows) => new Map(rows.map((row) => [row.id, toDraft(row)])))
}

/** Hands the items to `use` in parts, each with the stored products that it needs. */
export async function inParts<Item extends { id: string }>(
  shop: Shop,
  items: Item[],
  use: (part: Item[], stored: Map<string, Draft | undefined>) => void,
): Promise<void> {
  for (let rest = items; rest.length > 0; ) {
    const stored = await shop.db.read(draftsOf(rest.map(({ id }) => id)))
    use(
      rest.filter(({ id }) => stored.has(id)),
      stored,
    )
    rest = rest.filter(({ id }) => !stored.has(id))
  }
}
