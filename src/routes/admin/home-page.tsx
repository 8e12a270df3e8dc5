import { found } from '../../domain/core/errors'
import { newId } from '../../domain/core/ids'
import { moved } from '../../domain/storefront/menus'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import type { FormReader } from '../../http/form-reader'
import { submit } from '../../http/forms'
import { UPLOAD_BODY } from '../../http/uploads'
import {
  discardHomeDraft,
  editHomeDraft,
  editWithPicture,
  getHomeDraft,
  publishHome,
  resetHome,
} from '../../services/storefront/arranging/home'
import {
  type Section,
  type SectionInput,
  type SectionType,
  sectionInput,
} from '../../services/storefront/arranging/schemas'
import { referencesIn } from '../../services/storefront/arranging/sections'
import { HomeEditor, SECTION_KINDS, SectionForm } from '../../views/admin/arranging/home'
import type { FormState } from '../../views/components/form-state'
import { press } from './handlers'
import { candidatesFor, LINK_FIELDS, readLink, unsavedForm } from './link-form'

type Subject = { type: SectionType; section?: Section }

const PRODUCTS_TO_TICK = 20
const editor = (c: Context): string => c.var.shop.paths.admin('home')

function among(sections: Section[], id: string | undefined): Section {
  return found(
    sections.find((section) => section.id === id),
    'The section',
  )
}

async function subjectOf(c: Context): Promise<Subject> {
  const { id, type = '' } = c.req.param() as Record<string, string | undefined>
  if (!id)
    return { type: found(Object.hasOwn(SECTION_KINDS, type) ? (type as SectionType) : null, 'The kind of section') }
  const section = among((await getHomeDraft(c.var.shop)).sections, id)
  return { type: section.type, section }
}

async function showForm(c: Context, subject: Subject, state?: FormState): Promise<Response> {
  const { type, section } = subject
  const saved = referencesIn(section ? [section] : []).map(({ id }) => id)
  const candidates = await candidatesFor(c, saved, state, type === 'products' ? PRODUCTS_TO_TICK : undefined)
  return c.render(<SectionForm {...subject} candidates={candidates} state={state} />, {
    title: SECTION_KINDS[type].name,
  })
}

function readSection(form: FormReader, { type, section }: Subject): object {
  const title = form.raw('title')
  const fields = {
    welcome: {},
    categories: { title },
    newest: { title },
    text: { title, body: form.raw('body') },
    products: { title, productIds: form.list('productIds') },
    category: { title, categoryId: form.raw('categoryId'), count: form.integer('count') },
    banner: {
      title,
      text: form.raw('text'),
      buttonLabel: form.raw('buttonLabel'),
      link: readLink(form, section?.type === 'banner' ? section.link : null),
      alt: form.raw('alt'),
      picture: form.checked('removePicture') ? null : undefined,
    },
  }
  return { type, ...fields[type] }
}

async function save(c: Context): Promise<Response> {
  const subject = await subjectOf(c)
  const unsaved = await unsavedForm(c)
  if (unsaved) return showForm(c, subject, unsaved)
  const id = subject.section?.id ?? newId('sec')
  return submit(c, {
    schema: sectionInput,
    read: (form) => readSection(form, subject),
    fieldNames: LINK_FIELDS,
    async act(input, form) {
      const edit = (sections: Section[]): SectionInput[] => {
        const at = subject.section ? sections.indexOf(among(sections, id)) : sections.length
        return sections.toSpliced(at, 1, { ...input, id })
      }
      const [file] = form.files('file')
      return file
        ? editWithPicture(c.var.shop, edit, id, new Uint8Array(await file.arrayBuffer()))
        : editHomeDraft(c.var.shop, edit)
    },
    done: () => redirectWithFlash(c, editor(c), 'The section was saved. Publish it when you are ready.'),
    again: (state) => showForm(c, subject, state),
  })
}

function change(c: Context, message: string, edit: (sections: Section[]) => Section[]): Promise<Response> {
  return press(c, () => editHomeDraft(c.var.shop, edit), { message, from: editor(c) })
}

const move = (by: -1 | 1) => (c: Context) =>
  change(c, 'The section was moved.', (sections) => moved(sections, ({ id }) => id === c.req.param('id'), by))

export const homePage = group()
  .get('/', allow('settings:read'), async (c) => {
    const draft = await getHomeDraft(c.var.shop)
    const { category } = await candidatesFor(
      c,
      referencesIn(draft.sections).map(({ id }) => id),
      undefined,
      1,
    )
    return c.render(<HomeEditor {...draft} categories={category} />, { title: 'Home page' })
  })
  .post('/publish', allow('settings:write'), (c) =>
    press(c, () => publishHome(c.var.shop), { message: 'The home page was published.', from: editor(c) }),
  )
  .post('/discard', allow('settings:write'), (c) =>
    press(c, () => discardHomeDraft(c.var.shop), { message: 'Your changes were discarded.', from: editor(c) }),
  )
  .post('/reset', allow('settings:write'), (c) =>
    press(c, () => resetHome(c.var.shop), { message: 'Shoppers see the automatic home page.', from: editor(c) }),
  )
  .get('/add/:type', allow('settings:write'), async (c) => showForm(c, await subjectOf(c)))
  .post('/add/:type', allow('settings:write', UPLOAD_BODY), save)
  .get('/sections/:id', allow('settings:read'), async (c) => showForm(c, await subjectOf(c)))
  .post('/sections/:id', allow('settings:write', UPLOAD_BODY), save)
  .post('/sections/:id/up', allow('settings:write'), move(-1))
  .post('/sections/:id/down', allow('settings:write'), move(1))
  .post('/sections/:id/delete', allow('settings:write'), (c) =>
    change(c, 'The section was removed.', (sections) => sections.filter(({ id }) => id !== c.req.param('id'))),
  )
