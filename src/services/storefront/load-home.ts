import { sql } from 'drizzle-orm'
import { selectRaw } from '../../db/read'
import { listProductsWith } from '../catalog/products/list-products'
import type { Image, Product } from '../catalog/products/schemas'
import type { Shop } from '../core/shop'
import { coverOf, presentCover } from './category-covers'
import { MENU_CANDIDATES, type MenuCategory, toMenu } from './navigation'

export type Home = { products: Product[]; categories: (MenuCategory & { cover?: Image })[] }

const NEWEST_SHOWN = 8

const coveredMenu = selectRaw<MenuCategory & { cover: string | null }>(
  sql`SELECT *, ${coverOf('menu.id')} AS cover FROM (${sql.raw(MENU_CANDIDATES)}) menu`,
).map(toMenu)

export async function loadHome(shop: Shop): Promise<Home> {
  const { list, extra } = await listProductsWith(shop, { limit: NEWEST_SHOWN, status: 'active' }, coveredMenu)
  return { products: list.data, categories: extra.map((row) => ({ ...row, cover: presentCover(shop, row.cover) })) }
}
