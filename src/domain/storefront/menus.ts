import { invalid } from '../core/errors'
import type { Paths } from '../core/paths'
import type { Translations } from '../core/translations'
import { type BuiltIn, type Destination, follow, type Link, type Targets } from './links'

export const MENU_NAMES = ['header', 'footer'] as const
export type MenuName = (typeof MENU_NAMES)[number]

/** Without a `label` it takes its target's name. Without a `link` it only heads a submenu. */
export type SubEntry = {
  id: string
  label: string | null
  link: Link | null
  translations?: Translations<{ label?: string | null } | null>
}
export type Entry = SubEntry & { children: SubEntry[] }

/** An entry as shoppers get it. */
export type MenuItem = Destination & { children: Destination[] }

type Sources = {
  categories: { id: string; name: string; slugPath: string; translatedNames?: Translations<string> | null }[]
  pages: { id?: string; slug: string; title: string; translatedTitles?: Translations<string> | null }[]
}

// About what one row holds on a desktop, counting the gap after each name as four letters.
const LETTERS_IN_MENU = 120

function fittingOneRow(categories: Sources['categories']): Sources['categories'] {
  let letters = 0
  return categories.filter(({ name }, index) => {
    letters += name.length + 4
    return index === 0 || letters <= LETTERS_IN_MENU
  })
}

const builtIn = (type: BuiltIn): SubEntry => ({ id: type, label: null, link: { type } })
const record = (type: 'category' | 'page', id: string): SubEntry => ({ id, label: null, link: { type, id } })

/** The menu of a shop that has not arranged its own. */
export function automaticMenu(name: MenuName, { categories, pages }: Sources): { content: Entry[]; targets: Targets } {
  const targets: Targets = {
    category: Object.fromEntries(
      categories.map(({ id, name, slugPath, translatedNames }) => [
        id,
        { name, slug: slugPath, names: translatedNames },
      ]),
    ),
    page: Object.fromEntries(
      pages.map(({ id, slug, title, translatedTitles }) => [
        id ?? slug,
        { name: title, slug, names: translatedTitles },
      ]),
    ),
    product: {},
  }
  const header = [
    builtIn('allProducts'),
    ...fittingOneRow(categories).map(({ id }) => record('category', id)),
    ...(categories.length > 0 ? [builtIn('allCategories')] : []),
  ].map((entry) => ({ ...entry, children: [] }))
  const footer = [
    { ...builtIn('shopHeading'), children: [builtIn('allProducts'), builtIn('allCategories')] },
    { ...builtIn('ordersHeading'), children: [builtIn('cart'), builtIn('account')] },
    { ...builtIn('informationHeading'), children: pages.map(({ id, slug }) => record('page', id ?? slug)) },
  ]
  return { content: name === 'header' ? header : footer, targets }
}

export function destinationOf({ label, link }: SubEntry, targets: Targets, paths: Paths): Destination | undefined {
  const destination = link ? follow(link, targets, paths) : { name: label, url: null }
  return destination && { ...destination, name: label ?? destination.name }
}

/** Leaves out what leads nowhere. The submenu of an entry that has vanished takes its place. */
export function shownMenu({ content, targets }: { content: Entry[]; targets: Targets }, paths: Paths): MenuItem[] {
  return content.flatMap((entry) => {
    const children = entry.children
      .flatMap((child) => destinationOf(child, targets, paths) ?? [])
      .filter(({ url }) => url)
    const own = destinationOf(entry, targets, paths)
    if (!own) return children.map((child) => ({ ...child, children: [] }))
    return own.url || children.length > 0 ? [{ ...own, children }] : []
  })
}

/** The list with one of its items a place earlier or later. */
export function moved<Item>(items: Item[], isIt: (item: Item) => boolean, by: -1 | 1): Item[] {
  const from = items.findIndex(isIt)
  const [item, neighbor] = [items[from], items[from + by]]
  return item && neighbor ? items.with(from, neighbor).with(from + by, item) : items
}

export function withoutEntry(entries: Entry[], id: string | undefined): Entry[] {
  return entries
    .filter((entry) => entry.id !== id)
    .map((entry) => ({ ...entry, children: entry.children.filter((child) => child.id !== id) }))
}

/** An entry keeps its place unless it is new or has another parent, and then it goes last. */
export function withEntry(entries: Entry[], entry: SubEntry, parentId: string | undefined): Entry[] {
  const isIt = ({ id }: SubEntry): boolean => id === entry.id
  const old = entries.find(isIt)
  if (!parentId) {
    const placed = { ...entry, children: old?.children ?? [] }
    return old ? entries.with(entries.indexOf(old), placed) : [...withoutEntry(entries, entry.id), placed]
  }
  const parent = entries.find(({ id }) => id === parentId)
  if (!parent || parent === old) throw invalid('parentId', 'Is not another entry of this menu.')
  if (old?.children.length) throw invalid('parentId', 'An entry that has a submenu cannot go inside another.')
  const at = parent.children.findIndex(isIt)
  const children = at < 0 ? [...parent.children, entry] : parent.children.with(at, entry)
  return withoutEntry(entries, entry.id).map((one) => (one.id === parentId ? { ...one, children } : one))
}
