import { eq } from 'drizzle-orm'
import type { Loaded } from '../../db/read'
import { all, type Read, selectRaw, selectTemplate } from '../../db/read'
import { pages } from '../../db/schema/storefront'
import { shared } from '../../db/shared-read'
import { orm, unplanned } from '../../db/statement'
import { memoize } from '../../domain/core/memoize'
import type { Paths } from '../../domain/core/paths'
import { closestIn, inLanguage, type Translations } from '../../domain/core/translations'
import { follow } from '../../domain/storefront/links'
import { type MenuItem, shownMenu } from '../../domain/storefront/menus'
import { menuIn, targetsIn } from '../../domain/storefront/translated'
import { storedLogo } from '../catalog/images/stored-logo'
import type { Shop } from '../core/shop'
import { storedArrangements } from './arranging/stored'

export type MenuCategory = {
  id: string
  name: string
  slugPath: string
  productCount: number
  translatedNames?: Translations<string> | null
}

/** What surrounds every storefront page. */
export type Navigation = {
  categories: MenuCategory[]
  pages: { id?: string; slug: string; title: string; translatedTitles?: Translations<string> | null }[]
  /** Its `url` goes through `paths.to`. */
  logo: { url: string; width: number; height: number } | null
  /** The menus that the merchant has arranged. One that is missing is automatic. */
  header?: MenuItem[]
  footer?: MenuItem[]
  announcement?: { text: string; url: string | null }
}

export type MenuRow = Omit<MenuCategory, 'translatedNames'> & { translatedNames: string | null }

const MENU_LENGTH = 8
const SHORTEST_MENU = 3

// Two short index ranges, however large the tree: the fullest categories, and top ones that those may crowd out.
const COLUMNS = `SELECT c.id, c.name, c.slug_path AS slugPath, f.count AS productCount,
  c.translated_names AS translatedNames`
export const MENU_CANDIDATES = `SELECT * FROM (${COLUMNS} FROM facet_counts f CROSS JOIN categories c ON c.id = substr(f.facet, 3)
      WHERE f.scope = '*' AND f.kind = 'c' ORDER BY f.count DESC LIMIT ${2 * MENU_LENGTH})
    UNION ${COLUMNS} FROM (SELECT * FROM categories WHERE parent_id IS NULL ORDER BY name_key LIMIT ${MENU_LENGTH}) c
      CROSS JOIN facet_counts f ON f.scope = '*' AND f.facet = 'c:' || c.id`
const candidates = selectRaw<MenuRow>({ sql: MENU_CANDIDATES, args: [] })

/** The top categories, fullest first. Where there are hardly any, those below them fill the menu. */
export function toMenu<Row extends MenuRow>(categories: Row[]): (Omit<Row, 'translatedNames'> & MenuCategory)[] {
  const sorted = categories.toSorted((a, b) => b.productCount - a.productCount || (a.slugPath < b.slugPath ? -1 : 1))
  const top = sorted.filter(({ slugPath }) => !slugPath.includes('/'))
  return (top.length >= SHORTEST_MENU ? top : sorted)
    .slice(0, MENU_LENGTH)
    .map((row) => ({ ...row, translatedNames: JSON.parse(row.translatedNames ?? 'null') }))
}

export function menuCategoryIn<Category extends MenuCategory>(
  category: Category,
  language: string | undefined,
): Category {
  return { ...category, name: closestIn(category.translatedNames, language) ?? category.name }
}

const publishedPages = selectTemplate(() =>
  orm
    .select({ id: pages.id, slug: pages.slug, title: pages.title, translatedTitles: pages.translatedTitles })
    .from(pages)
    .where(eq(pages.published, unplanned(true)))
    .orderBy(pages.position, pages.id),
)

/** What the automatic menus are made of. */
export function menuSources(): Read<Pick<Navigation, 'categories' | 'pages'>> {
  return all({ categories: candidates.map(toMenu), pages: publishedPages() })
}

const surroundings = memoize(() =>
  shared(
    'navigation',
    all({ sources: menuSources(), logo: storedLogo(), own: storedArrangements('header', 'footer', 'announcement') }),
  ),
)

type Surroundings = Loaded<ReturnType<typeof surroundings>>

function present({ sources, logo, own }: Surroundings, paths: Paths, language?: string): Navigation {
  const { header, footer, announcement } = own
  const { text, link } = announcement ? inLanguage(announcement.content, language) : {}
  const target = announcement && link && follow(link, targetsIn(announcement.targets, language), paths)
  return {
    categories: sources.categories.map((category) => menuCategoryIn(category, language)),
    pages: sources.pages.map((page) => ({ ...page, title: closestIn(page.translatedTitles, language) ?? page.title })),
    logo: logo && { ...logo },
    header: header && shownMenu(menuIn(header, language), paths),
    footer: footer && shownMenu(menuIn(footer, language), paths),
    announcement: text ? { text, url: target?.url ?? null } : undefined,
  }
}

const lastPresented = new WeakMap<Surroundings, { reader: string; navigation: Navigation }>()

/**
 * Rides along with the request's first read, so that the layout costs no round trip of its own. With `mayShare`, other
 * pages may get the very same value, which nothing may alter.
 */
export function navigationAlongside({
  db,
  paths,
}: Shop): (language?: string, mayShare?: boolean) => Promise<Navigation> {
  const load = db.alongside(surroundings())
  return async (language, mayShare = false) => {
    const loaded = await load()
    if (!mayShare) return present(loaded, paths, language)
    const reader = `${paths.prefix} ${language}`
    const last = lastPresented.get(loaded)
    const navigation = last?.reader === reader ? last.navigation : present(loaded, paths, language)
    lastPresented.set(loaded, { reader, navigation })
    return navigation
  }
}
