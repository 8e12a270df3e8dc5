import { sql } from 'drizzle-orm'
import { type Buildable, listOf } from '../../../db/statement'
import { can } from '../../../domain/core/access'
import { found, refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { inLanguage, type Translations } from '../../../domain/core/translations'
import { discardUploads } from '../../catalog/images/discard-uploads'
import { type StoredUpload, withUploads } from '../../catalog/images/store-upload'
import { commit, retryWhenStale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { cleanTypedHtml, patchTranslations } from '../../core/translation-fields'
import { type ArrangedHome, type HomeDraft, MOST, type Section, type SectionInput } from './schemas'
import { AUTOMATIC_SECTIONS, picturesIn, referencesIn, sectionMentions, visibleSections } from './sections'
import {
  type Arrangements,
  drop,
  requireDistinctIds,
  requireRecords,
  store,
  storedArrangements,
  unchanged,
} from './stored'

type Stored = Arrangements<'home' | 'home_draft'>
type State = { home?: Section[]; draft?: Section[] }

const readStored = (shop: Shop): Promise<Stored> => shop.db.read(storedArrangements('home', 'home_draft'))
const stateOf = ({ home, home_draft }: Stored): State => ({ home: home?.content, draft: home_draft?.content })
const edited = ({ home, draft }: State): Section[] => draft ?? home ?? AUTOMATIC_SECTIONS

function present({ paths }: Shop, sections: Section[]): Section[] {
  return sections.map((section) =>
    section.type === 'banner' && section.picture
      ? { ...section, picture: { ...section.picture, url: paths.to(section.picture.url) } }
      : section,
  )
}

function presentDraft(shop: Shop, state: State): HomeDraft {
  return { automatic: !state.home, unpublished: Boolean(state.draft), sections: present(shop, edited(state)) }
}

export async function getHome(shop: Shop, language?: string): Promise<ArrangedHome> {
  const { home } = await shop.db.read(storedArrangements('home'))
  if (!home) return { automatic: true, sections: AUTOMATIC_SECTIONS }
  const sections = can(shop.actor, 'settings:read') ? home.content : visibleSections(home, shop.paths)
  return {
    automatic: false,
    sections: present(shop, sections).map((section) => inLanguage<Section>(section, language)),
  }
}

/** Without changes of its own, the draft is what shoppers see. */
export async function getHomeDraft(shop: Shop): Promise<HomeDraft> {
  return presentDraft(shop, stateOf(await readStored(shop)))
}

function changeHome(shop: Shop, verb: string, change: (before: State) => State | Promise<State>): Promise<HomeDraft> {
  const write = (name: 'home' | 'home_draft', sections?: Section[]): Buildable =>
    sections ? store(name, sections, sectionMentions(sections)) : drop(name)
  const picturesOf = ({ home = [], draft = [] }: State): string[] => picturesIn([...home, ...draft])
  return retryWhenStale(async () => {
    const stored = await readStored(shop)
    const before = stateOf(stored)
    const after = await change(before)
    const unused = picturesOf(before).filter((url) => !picturesOf(after).includes(url))
    return commit(shop, {
      statements: [
        unchanged('home', stored.home),
        unchanged('home_draft', stored.home_draft),
        write('home', after.home),
        write('home_draft', after.draft),
        ...(unused.length > 0 ? [discardUploads(sql`SELECT value AS url FROM ${listOf(unused)}`, shop.now())] : []),
      ],
      audit: {
        action: `home_page.${verb}`,
        subjectId: 'home',
        before: { sections: before.home ?? null, draft: before.draft ?? null },
        after: { sections: after.home ?? null, draft: after.draft ?? null },
      },
      result: presentDraft(shop, after),
      changesCatalog: after.home !== before.home,
    })
  })
}

/** New pictures, by the id of their section. */
type Uploads = Map<string, StoredUpload>

function withTranslations(input: SectionInput, before: Section[]): SectionInput {
  if (input.type === 'welcome') return input
  const old = before.find(({ id, type }) => id === input.id && type === input.type)
  const known = old && 'translations' in old ? old.translations : undefined
  return {
    ...input,
    translations: patchTranslations(known, input.translations, { field: 'body', clean: cleanTypedHtml }),
  }
}

function toSection(input: SectionInput, before: Section[], uploads?: Uploads): Section {
  const id = input.id ?? newId('sec')
  if (input.type === 'text') return { ...input, id, body: cleanTypedHtml(input.body) }
  if (input.type === 'products') return { ...input, id, productIds: [...new Set(input.productIds)] }
  if (input.type !== 'banner') return { ...input, id }
  const old = before.find((section) => section.id === id)
  const kept = input.picture !== null && old?.type === 'banner' ? old.picture : null
  return { ...input, id, picture: uploads?.get(id) ?? kept ?? null }
}

type Edit = (sections: Section[]) => SectionInput[]

export function editHomeDraft(shop: Shop, edit: Edit, uploads?: Uploads): Promise<HomeDraft> {
  return changeHome(shop, 'edited', async (state) => {
    const before = edited(state)
    const draft = edit(before).map((input) => toSection(withTranslations(input, before), before, uploads))
    if (draft.length > MOST.sections) {
      throw refused('too_many_sections', `The home page can have at most ${MOST.sections} sections.`)
    }
    requireDistinctIds('sections', draft)
    await requireRecords(shop, referencesIn(draft), referencesIn(before))
    return { home: state.home, draft }
  })
}

/** Makes an edit and gives one section a picture, both or neither. */
export function editWithPicture(shop: Shop, edit: Edit, id: string, bytes: Uint8Array): Promise<HomeDraft> {
  const checked: Edit = (before) => {
    const sections = edit(before)
    const { type } = found(
      sections.find((section) => section.id === id),
      'The section',
    )
    if (type !== 'banner') throw refused('not_a_banner', 'Only a section of the type "banner" has a picture.')
    return sections
  }
  return withUploads(shop, [bytes], ([upload]) =>
    editHomeDraft(shop, checked, new Map([[id, found(upload, 'The file')]])),
  )
}

/** Shoppers see the translation at once, unless the section itself has changes that are still to be published. */
export function translateSection(
  shop: Shop,
  id: string,
  translations: Translations<object | null>,
): Promise<HomeDraft> {
  const translate = (sections: Section[] | undefined): Section[] | undefined =>
    sections?.map((one) =>
      one.id === id ? (withTranslations({ ...one, translations } as Section, sections) as Section) : one,
    )
  const originalIn = (sections: Section[] | undefined): string =>
    JSON.stringify(Object.entries({ ...sections?.find((one) => one.id === id), translations: null }).sort())
  return changeHome(shop, 'translated', ({ home, draft }) => ({
    home: draft && originalIn(draft) !== originalIn(home) ? home : translate(home),
    draft: translate(draft),
  }))
}

export function publishHome(shop: Shop): Promise<HomeDraft> {
  return changeHome(shop, 'published', ({ home, draft }) => ({ home: draft ?? home }))
}

export function discardHomeDraft(shop: Shop): Promise<HomeDraft> {
  return changeHome(shop, 'draft_discarded', ({ home }) => ({ home }))
}

/** Shoppers get the automatic page again. The merchant's own stays as the draft, so that nothing is lost. */
export function resetHome(shop: Shop): Promise<HomeDraft> {
  return changeHome(shop, 'reset', ({ home, draft }) => ({ draft: draft ?? home }))
}
