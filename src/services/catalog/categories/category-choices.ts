import { sql } from 'drizzle-orm'
import type { Read } from '../../../db/read'
import type { Shop } from '../../core/shop'
import { selectCategories } from './find-category'
import type { Category } from './schemas'

const MOST_CHOICES = 500

/** Undefined where there are too many to offer in a form, which then has to take a typed path. */
export type CategoryChoices = Category[] | undefined

export const categoryChoices: Read<CategoryChoices> = selectCategories(
  sql`ORDER BY slug_path LIMIT ${MOST_CHOICES + 1}`,
).map((found) => (found.length > MOST_CHOICES ? undefined : found.sort((a, b) => a.path.localeCompare(b.path, 'en'))))

export function listCategoryChoices(shop: Shop): Promise<CategoryChoices> {
  return shop.db.read(categoryChoices)
}
