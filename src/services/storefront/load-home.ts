import { sql } from 'drizzle-orm'
import { all, type Read, selectRaw } from '../../db/read'
import { inLanguage } from '../../domain/core/translations'
import { shownProduct } from '../../domain/storefront/display'
import { type Destination, follow } from '../../domain/storefront/links'
import { targetsIn } from '../../domain/storefront/translated'
import { featuredProducts } from '../catalog/products/featured-order'
import { listProductsWith } from '../catalog/products/list-products'
import { listedProduct } from '../catalog/products/listed-product'
import type { Image, Product } from '../catalog/products/schemas'
import type { Shop } from '../core/shop'
import { MOST, type Section } from './arranging/schemas'
import { AUTOMATIC_SECTIONS, visibleSections } from './arranging/sections'
import { storedArrangements } from './arranging/stored'
import { coverOf, presentCover } from './category-covers'
import type { Displays } from './displays'
import { MENU_CANDIDATES, type MenuCategory, type MenuRow, menuCategoryIn, toMenu } from './navigation'

export type Banner = {
  title: string
  text: string | null
  picture: { url: string; width: number; height: number; alt: string } | null
  button: Destination | null
}

export type HomeSection =
  | Extract<Section, { type: 'welcome' | 'categories' | 'newest' | 'text' }>
  | ({ type: 'banner' } & Banner)
  | { type: 'products'; title: string; products: Product[] }
  | { type: 'category'; title: string; more: string; products: Product[] }

/** `products` are the newest, and `categories` the fullest. */
export type Home = { sections: HomeSection[]; products: Product[]; categories: (MenuCategory & { cover?: Image })[] }

const NEWEST_SHOWN = 8

const coveredMenu = selectRaw<MenuRow & { cover: string | null }>(
  sql`SELECT *, ${coverOf('menu.id')} AS cover FROM (${sql.raw(MENU_CANDIDATES)}) menu`,
).map(toMenu)

type Version = 'home' | 'home_draft'
type Card = { shelf: string | null; document: string }

/** The cards of the chosen products, and with a `shelf` those of each chosen category. */
function mentionedCards(version: Version): Read<Card[]> {
  const shelf = featuredProducts({ categoryId: sql`wanted.value`, status: sql`'active'`, count: MOST.products })
  return selectRaw(sql`SELECT NULL AS shelf, card.document, 0 AS place
      FROM arrangements a, json_each(a.mentions, '$.product') wanted CROSS JOIN products p ON p.id = wanted.value
      CROSS JOIN product_cards card ON card.product_key = p.key WHERE a.name = ${version} AND card.status = 'active'
    UNION ALL SELECT wanted.value, card.document, -(hit.value ->> 1)
      FROM arrangements a, json_each(a.mentions, '$.shelf') wanted
      CROSS JOIN json_each((SELECT json_group_array(json_array(product_key, rank)) FROM (${shelf}))) hit
      CROSS JOIN product_cards card ON card.product_key = hit.value ->> 0 WHERE a.name = ${version}
    ORDER BY place`)
}

const readOf = (version: Version) =>
  all({ menu: coveredMenu, stored: storedArrangements(version), cards: mentionedCards(version) })
const READS = { home: readOf('home'), home_draft: readOf('home_draft') }

export async function loadHome(shop: Shop, displays: Displays, version: Version = 'home'): Promise<Home> {
  const { list, extra } = await listProductsWith(shop, { limit: NEWEST_SHOWN, status: 'active' }, READS[version])
  const own = extra.stored[version]
  if (!own && version === 'home_draft') return loadHome(shop, displays)
  const { paths } = shop
  const settings = await shop.settings()
  const display = await displays.actual()
  const { translation } = display
  const productsOn = (shelf: string | null, count?: number): Product[] =>
    extra.cards
      .filter((card) => card.shelf === shelf)
      .slice(0, count)
      .map(({ document }) => shownProduct(listedProduct(shop, document, settings), display))
  const chosen = new Map(productsOn(null).map((product) => [product.id, product]))
  const targets = targetsIn(own?.targets ?? { category: {}, product: {}, page: {} }, translation)

  const fill = (section: Section): HomeSection => {
    if (section.type === 'products') {
      return { ...section, products: section.productIds.flatMap((id) => chosen.get(id) ?? []) }
    }
    if (section.type === 'category') {
      const { categoryId: id, title, count } = section
      const { name, url } = follow({ type: 'category', id }, targets, paths) ?? {}
      return { type: 'category', title: title ?? name ?? '', more: url ?? '', products: productsOn(id, count) }
    }
    if (section.type !== 'banner') return section
    const { title, text, picture, alt, link, buttonLabel } = section
    const target = link && follow(link, targets, paths)
    return {
      type: 'banner',
      title,
      text,
      picture: picture ? { ...picture, url: paths.to(picture.url), alt: alt ?? '' } : null,
      button: target?.url ? { ...target, name: buttonLabel ?? target.name } : null,
    }
  }
  return {
    sections: (own ? visibleSections(own, paths) : AUTOMATIC_SECTIONS).map((section) =>
      fill(inLanguage<Section>(section, translation)),
    ),
    products: list.data.map((product) => shownProduct(product, display)),
    categories: extra.menu.map((row) => ({
      ...menuCategoryIn(row, translation),
      cover: presentCover(shop, row.cover),
    })),
  }
}
