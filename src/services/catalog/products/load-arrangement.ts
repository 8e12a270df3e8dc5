import { sql } from 'drizzle-orm'
import { all, selectRaw } from '../../../db/read'
import { found } from '../../../domain/core/errors'
import type { Shop } from '../../core/shop'
import { categoryByReference } from '../categories/find-category'
import type { Category } from '../categories/schemas'
import { firstOfAnyStatus, isArranged } from './arrange-category'
import { presentProduct } from './get-product'
import type { Product } from './schemas'

export const ARRANGED_PER_PAGE = 50

/** `first` is the position of the first of the products, counted from 1. */
export type Arrangement = {
  category: Category
  isArranged: boolean
  products: Product[]
  first: number
  hasMore: boolean
}

/** A numbered page of a category's products in their order. Unlike a cursor, a number lets a move lead to its product. */
export async function loadArrangement(shop: Shop, reference: string, page: number): Promise<Arrangement> {
  const skipped = (page - 1) * ARRANGED_PER_PAGE
  const loaded = await shop.db.read(
    all({
      category: categoryByReference(reference, shop.actor),
      isArranged: isArranged(reference),
      cards: selectRaw<{ document: string }>(sql`SELECT card.document
        FROM (SELECT * FROM (${firstOfAnyStatus(reference, skipped + ARRANGED_PER_PAGE + 1)})
          ORDER BY rank DESC LIMIT -1 OFFSET ${skipped}) hit
        CROSS JOIN product_cards card ON card.product_key = hit.product_key ORDER BY hit.rank DESC`),
    }),
  )
  const { currency } = await shop.settings()
  return {
    category: found(loaded.category, 'The category'),
    isArranged: loaded.isArranged,
    products: loaded.cards
      .slice(0, ARRANGED_PER_PAGE)
      .map(({ document }) => presentProduct(shop, JSON.parse(document), currency)),
    first: skipped + 1,
    hasMore: loaded.cards.length > ARRANGED_PER_PAGE,
  }
}
