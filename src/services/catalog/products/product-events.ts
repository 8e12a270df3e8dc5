import { sql } from 'drizzle-orm'
import { param } from '../../../db/statement'
import { type EventQuery, ShopEvent } from '../../core/events'
import type { Product } from './schemas'
import { WHOLE_DOCUMENT } from './translation-sql'

declare module '../../core/events' {
  interface Events {
    'product.created': Product
    'product.updated': Product
    'product.deleted': Product
    'product.imported': { importId: string }
  }
}

const CARD: EventQuery = {
  data: () =>
    sql`(SELECT ${WHOLE_DOCUMENT} FROM products p JOIN product_cards card ON product_key = p.key WHERE p.id = ${param('id')})`,
  when: () => sql`EXISTS (SELECT 1 FROM products WHERE id = ${param('id')})`,
}

/** Goes after the product has been indexed, or before it is removed. */
export function productEvent(change: 'created' | 'updated' | 'deleted', id: string): ShopEvent {
  return new ShopEvent(`product.${change}`, { query: CARD, params: { id } })
}
