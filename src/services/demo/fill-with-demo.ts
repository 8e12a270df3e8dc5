import { sql } from 'drizzle-orm'
import { selectValue } from '../../db/read'
import { createProduct } from '../catalog/create-product'
import type { Shop } from '../shop'
import { DEMO_PRODUCTS } from './demo-catalog'

/** Fills only a shop in which nothing has ever been done, so that a deleted demo stays deleted. */
export async function fillWithDemo(shop: Shop): Promise<void> {
  if (await shop.db.read(selectValue(sql`SELECT 1 FROM audit_entries LIMIT 1`))) return
  for (const product of DEMO_PRODUCTS) await createProduct(shop, product)
}
