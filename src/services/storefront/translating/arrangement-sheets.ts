import { found } from '../../../domain/core/errors'
import { MENU_NAMES, type MenuName, type SubEntry } from '../../../domain/storefront/menus'
import { pageOf } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { editAnnouncement, getAnnouncement } from '../arranging/announcement'
import { getHomeDraft, translateSection } from '../arranging/home'
import { editMenu, getMenu } from '../arranging/menus'
import { announcementInput, type Section, sectionInput, subEntryInput } from '../arranging/schemas'
import type { Sheet, SheetKind, SheetText } from './sheet'

/** For the kinds that are few enough to be read all at once. */
export function kindOf(title: string, load: (shop: Shop) => Promise<Sheet[]>): SheetKind {
  return {
    title,
    readScope: 'settings:read',
    writeScope: 'settings:write',
    list: async (shop, paging) =>
      pageOf(
        (await load(shop)).filter(({ texts }) => texts.some(({ original }) => original)),
        paging,
      ),
    get: async (shop, id) =>
      found(
        (await load(shop)).find((sheet) => sheet.id === id),
        'The text',
      ),
  }
}

function entrySheet(menu: MenuName, { id, label, translations }: SubEntry): Sheet {
  const save: Sheet['save'] = (shop, patch) => {
    const change = <One extends SubEntry>(entry: One): One =>
      entry.id === id ? { ...entry, translations: patch } : entry
    return editMenu(shop, menu, (entries) =>
      entries.map((entry) => ({ ...change(entry), children: entry.children.map(change) })),
    )
  }
  const texts = [{ path: ['label'], label: 'Label', original: label }]
  return {
    id: `${menu}-${id}`,
    name: `${label ?? 'Entry'} (${menu})`,
    texts,
    translations,
    input: subEntryInput.shape.translations,
    save,
  }
}

export const menuSheets = kindOf('Menus', async (shop) => {
  const menus = MENU_NAMES.map(async (name) =>
    (await getMenu(shop, name)).entries
      .flatMap((entry) => [entry, ...entry.children])
      .map((entry) => entrySheet(name, entry)),
  )
  return (await Promise.all(menus)).flat()
})

export const announcementSheets = kindOf('Announcement', async (shop) => {
  const { text, translations } = await getAnnouncement(shop)
  const save: Sheet['save'] = (shop, patch) => editAnnouncement(shop, (before) => ({ ...before, translations: patch }))
  const texts = [{ path: ['text'], label: 'Text', original: text }]
  return [{ id: 'bar', name: 'Announcement', texts, translations, input: announcementInput.shape.translations, save }]
})

function sectionSheet(section: Section): Sheet | [] {
  const shape = sectionInput.options.find((option) => option.shape.type.safeParse(section.type).success)?.shape
  if (section.type === 'welcome' || !shape || !('translations' in shape)) return []
  const texts: SheetText[] = [{ path: ['title'], label: 'Heading', original: section.title }]
  if (section.type === 'text') texts.push({ path: ['body'], label: 'Text', original: section.body, format: 'html' })
  if (section.type === 'banner') {
    texts.push(
      { path: ['text'], label: 'Text', original: section.text },
      { path: ['buttonLabel'], label: 'Button', original: section.buttonLabel },
      { path: ['alt'], label: 'Description of the picture', original: section.alt },
    )
  }
  const { id, title, translations } = section
  const save: Sheet['save'] = (shop, patch) => translateSection(shop, id, patch)
  return { id, name: title ?? 'Section without a heading', texts, translations, input: shape.translations, save }
}

export const sectionSheets = kindOf('Home page', async (shop) =>
  (await getHomeDraft(shop)).sections.flatMap(sectionSheet),
)
