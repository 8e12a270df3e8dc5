import { all } from '../../../db/read'
import { can } from '../../../domain/core/access'
import { refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import type { Targets } from '../../../domain/storefront/links'
import {
  automaticMenu,
  destinationOf,
  type Entry,
  type MenuName,
  type SubEntry,
} from '../../../domain/storefront/menus'
import { menuIn } from '../../../domain/storefront/translated'
import { commit, retryWhenStale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { patchTranslations } from '../../core/translation-fields'
import { menuSources } from '../navigation'
import { type EntryInput, type Menu, MOST, type SubEntryInput } from './schemas'
import {
  drop,
  mentionsOf,
  type Reference,
  referenceIn,
  requireDistinctIds,
  requireRecords,
  store,
  storedArrangements,
  unchanged,
} from './stored'

type Current = { content: Entry[]; targets: Targets; own?: { json: string } }

async function readMenu(shop: Shop, name: MenuName): Promise<Current> {
  const { stored, sources } = await shop.db.read(all({ stored: storedArrangements(name), sources: menuSources() }))
  const own = stored[name]
  return { ...(own ?? automaticMenu(name, sources)), own }
}

/** Entries whose target is hidden exist only for those who may read the settings. */
export async function getMenu(shop: Shop, name: MenuName, language?: string): Promise<Menu> {
  const current = await readMenu(shop, name)
  const { content, targets } = menuIn(current, language)
  const present = (entry: SubEntry): Menu['entries'][number]['children'][number] => {
    const destination = destinationOf(entry, targets, shop.paths)
    return { ...entry, shown: destination ? { name: destination.name, url: destination.url } : null }
  }
  const seesHidden = can(shop.actor, 'settings:read')
  const entries = content.flatMap((entry) => {
    const parent = present(entry)
    const children = entry.children.map(present).filter(({ shown }) => shown || seesHidden)
    return parent.shown || seesHidden ? { ...parent, children } : children.map((child) => ({ ...child, children: [] }))
  })
  return { automatic: !current.own, entries }
}

function referencesIn(entries: Entry[]): Reference[] {
  return entries.flatMap(({ link, children }, index) => [
    ...referenceIn(link, `entries.${index}.link`),
    ...children.flatMap((child, place) => referenceIn(child.link, `entries.${index}.children.${place}.link`)),
  ])
}

function toSubEntry({ id = newId('ent'), label, link, translations }: SubEntryInput, before: Entry[]): SubEntry {
  const old = before.flatMap((entry) => [entry, ...entry.children]).find((entry) => entry.id === id)
  return { id, label, link, translations: patchTranslations(old?.translations, translations) }
}

/** The first edit starts from the automatic menu. */
export function editMenu(shop: Shop, name: MenuName, edit: (entries: Entry[]) => EntryInput[]): Promise<null> {
  return retryWhenStale(async () => {
    const { content: before, own } = await readMenu(shop, name)
    const entries = edit(before).map((entry) => ({
      ...toSubEntry(entry, before),
      children: entry.children.map((child) => toSubEntry(child, before)),
    }))
    if (entries.length > MOST.entries || entries.some(({ children }) => children.length > MOST.subEntries)) {
      const message = `A menu can have at most ${MOST.entries} entries, and a submenu ${MOST.subEntries}.`
      throw refused('too_many_entries', message)
    }
    requireDistinctIds('entries', [...entries, ...entries.flatMap(({ children }) => children)])
    const references = referencesIn(entries)
    await requireRecords(shop, references, referencesIn(before))
    return commit(shop, {
      statements: [unchanged(name, own), store(name, entries, mentionsOf(references))],
      audit: { action: 'menu.updated', subjectId: name, before: { entries: before }, after: { entries } },
      result: null,
    })
  })
}

export async function resetMenu(shop: Shop, name: MenuName): Promise<null> {
  const { content: entries } = await readMenu(shop, name)
  return commit(shop, {
    statements: [drop(name)],
    audit: { action: 'menu.reset', subjectId: name, before: { entries } },
    result: null,
  })
}
