import { found } from '../../domain/core/errors'
import { newId } from '../../domain/core/ids'
import {
  type Entry,
  MENU_NAMES,
  type MenuName,
  moved,
  type SubEntry,
  withEntry,
  withoutEntry,
} from '../../domain/storefront/menus'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { getAnnouncement, setAnnouncement } from '../../services/storefront/arranging/announcement'
import { editMenu, getMenu, resetMenu } from '../../services/storefront/arranging/menus'
import { announcementInput, type Menu, subEntryInput } from '../../services/storefront/arranging/schemas'
import { AnnouncementForm, EntryForm, MenusPage } from '../../views/admin/arranging/menus'
import type { FormState } from '../../views/components/form-state'
import { press } from './handlers'
import { candidatesFor, idsIn, LINK_FIELDS, readLink, unsavedForm } from './link-form'

type Subject = { name: MenuName; menu: Menu; entry?: Menu['entries'][number]['children'][number] }

const overview = (c: Context): string => c.var.shop.paths.admin('menus')
const menuNameOf = (c: Context): MenuName =>
  found(
    MENU_NAMES.find((name) => name === c.req.param('name')),
    'The menu',
  )

async function subjectOf(c: Context): Promise<Subject> {
  const name = menuNameOf(c)
  const menu = await getMenu(c.var.shop, name)
  const id = c.req.param('id')
  const entry = menu.entries.flatMap((one) => [one, ...one.children]).find((one) => one.id === id)
  return { name, menu, entry: id ? found(entry, 'The entry') : undefined }
}

async function showEntry(c: Context, subject: Subject, state?: FormState): Promise<Response> {
  const candidates = await candidatesFor(c, idsIn(subject.entry?.link), state)
  return c.render(<EntryForm {...subject} candidates={candidates} state={state} />, { title: 'Menu entry' })
}

async function saveEntry(c: Context): Promise<Response> {
  const subject = await subjectOf(c)
  const unsaved = await unsavedForm(c)
  if (unsaved) return showEntry(c, subject, unsaved)
  const id = subject.entry?.id ?? newId('ent')
  return submit(c, {
    schema: subEntryInput,
    read: (form) => ({ label: form.raw('label'), link: readLink(form, subject.entry?.link) }),
    fieldNames: LINK_FIELDS,
    act: (entry, form) =>
      editMenu(c.var.shop, subject.name, (entries) => withEntry(entries, { ...entry, id }, form.text('parentId'))),
    done: () => redirectWithFlash(c, overview(c), 'The entry was saved.'),
    again: (state) => showEntry(c, subject, state),
  })
}

function change(c: Context, message: string, edit: (entries: Entry[]) => Entry[]): Promise<Response> {
  return press(c, () => editMenu(c.var.shop, menuNameOf(c), edit), { message, from: overview(c) })
}

const move = (by: -1 | 1) => (c: Context) => {
  const isIt = ({ id }: SubEntry): boolean => id === c.req.param('id')
  return change(c, 'The entry was moved.', (entries) =>
    moved(entries, isIt, by).map((entry) => ({ ...entry, children: moved(entry.children, isIt, by) })),
  )
}

async function showAnnouncement(c: Context, state?: FormState): Promise<Response> {
  const announcement = await getAnnouncement(c.var.shop)
  const candidates = await candidatesFor(c, idsIn(announcement.link), state)
  return c.render(<AnnouncementForm announcement={announcement} candidates={candidates} state={state} />, {
    title: 'Announcement',
  })
}

export const menus = group()
  .get('/menus', allow('settings:read'), async (c) => {
    const [header, footer] = await Promise.all([getMenu(c.var.shop, 'header'), getMenu(c.var.shop, 'footer')])
    return c.render(<MenusPage header={header} footer={footer} />, { title: 'Menus' })
  })
  .post('/menus/:name/reset', allow('settings:write'), (c) =>
    press(c, () => resetMenu(c.var.shop, menuNameOf(c)), {
      message: 'The menu is automatic again.',
      from: overview(c),
    }),
  )
  .get('/menus/:name/add', allow('settings:write'), async (c) => showEntry(c, await subjectOf(c)))
  .post('/menus/:name/add', allow('settings:write'), saveEntry)
  .get('/menus/:name/entries/:id', allow('settings:read'), async (c) => showEntry(c, await subjectOf(c)))
  .post('/menus/:name/entries/:id', allow('settings:write'), saveEntry)
  .post('/menus/:name/entries/:id/up', allow('settings:write'), move(-1))
  .post('/menus/:name/entries/:id/down', allow('settings:write'), move(1))
  .post('/menus/:name/entries/:id/delete', allow('settings:write'), (c) =>
    change(c, 'The entry was removed.', (entries) => withoutEntry(entries, c.req.param('id'))),
  )
  .get('/announcement', allow('settings:read'), (c) => showAnnouncement(c))
  .post('/announcement', allow('settings:write'), async (c) => {
    const unsaved = await unsavedForm(c)
    if (unsaved) return showAnnouncement(c, unsaved)
    const { shop } = c.var
    return submit(c, {
      schema: announcementInput,
      read: async (form) => ({ text: form.raw('text'), link: readLink(form, (await getAnnouncement(shop)).link) }),
      fieldNames: LINK_FIELDS,
      act: (input) => setAnnouncement(shop, input),
      done: () => redirectWithFlash(c, shop.paths.admin('announcement'), 'The announcement was saved.'),
      again: (state) => showAnnouncement(c, state),
    })
  })
