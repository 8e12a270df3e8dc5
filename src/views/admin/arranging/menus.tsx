import type { FC } from 'hono/jsx'
import { MENU_NAMES, type MenuName } from '../../../domain/storefront/menus'
import type { Candidates } from '../../../services/storefront/arranging/choices'
import type { Announcement, Menu } from '../../../services/storefront/arranging/schemas'
import { Field, Select } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { nameOf } from '../../shop/link-names'
import { useView } from '../../view'
import { ConfirmButton, EditForm, LinkButton } from '../kit/actions'
import { Badge, Empty, PageHeader, Panel, Section } from '../kit/page'
import { IfAllowed } from '../kit/permissions'
import { TranslateLink } from '../kit/translate-link'
import { LinkPicker, MoveButtons } from './pickers'

type Entry = Menu['entries'][number]['children'][number] & { children?: Entry[] }

const MENUS = {
  header: { title: 'Header menu', note: 'At the top of every page. An entry with others inside it opens a submenu.' },
  footer: { title: 'Footer menu', note: 'At the bottom of every page. An entry with others inside it heads a column.' },
}

function useEntryName({ label, link, shown }: Entry): string {
  if (link && 'id' in link) return label ?? shown?.name ?? `A hidden ${link.type}`
  return nameOf({ name: label, builtIn: link?.type === 'url' ? undefined : link?.type }, useView().t)
}

const Entries: FC<{ menu: MenuName; entries: Entry[] }> = ({ menu, entries }) => (
  <ol class="arranged">
    {entries.map((entry, index) => {
      const name = useEntryName(entry)
      const address = useView().paths.admin('menus', menu, 'entries', entry.id)
      return (
        <li>
          <div>
            <span>
              <a href={address}>{name}</a>
              <small>{entry.shown ? entry.shown.url : 'Not shown: its target is deleted, unpublished or empty.'}</small>
            </span>
            <IfAllowed scope="settings:write">
              <MoveButtons address={address} name={name} index={index} count={entries.length} />
            </IfAllowed>
          </div>
          {entry.children?.length ? <Entries menu={menu} entries={entry.children} /> : null}
        </li>
      )
    })}
  </ol>
)

export const MenusPage: FC<Record<MenuName, Menu>> = (menus) => {
  const { paths } = useView()
  return (
    <>
      <PageHeader title="Menus" note="Shoppers see each change as soon as you save it.">
        <TranslateLink kind="menus" />
      </PageHeader>
      {MENU_NAMES.map((name) => {
        const { automatic, entries } = menus[name]
        return (
          <Section {...MENUS[name]}>
            <div class="panel-header">
              <Badge>{automatic ? 'Automatic, until you change it' : 'Your own'}</Badge>
              <IfAllowed scope="settings:write">
                <div class="cluster">
                  {!automatic && (
                    <ConfirmButton
                      action={paths.admin('menus', name, 'reset')}
                      label="Use the automatic menu"
                      question={`Go back to the automatic ${name} menu?`}
                      consequence="Your own entries are deleted."
                    />
                  )}
                  <LinkButton href={paths.admin('menus', name, 'add')}>{`Add to ${name}`}</LinkButton>
                </div>
              </IfAllowed>
            </div>
            {entries.length > 0 ? <Entries menu={name} entries={entries} /> : <Empty title="No entries" />}
          </Section>
        )
      })}
    </>
  )
}

type Editing = { candidates: Candidates; state?: FormState }

export const EntryForm: FC<Editing & { name: MenuName; menu: Menu; entry?: Entry }> = ({
  name,
  menu,
  entry,
  candidates,
  state,
}) => {
  const { paths } = useView()
  const address = entry ? paths.admin('menus', name, 'entries', entry.id) : paths.admin('menus', name, 'add')
  const parent = menu.entries.find(({ children }) => children.some(({ id }) => id === entry?.id))
  const parents = menu.entries
    .filter(({ id }) => id !== entry?.id)
    .map((one) => ({ value: one.id, label: useEntryName(one) }))
  const hasSubmenu = Boolean(entry?.children?.length)
  return (
    <>
      <PageHeader
        title={entry ? useEntryName(entry) : `Add to the ${name} menu`}
        back={{ href: paths.admin('menus'), label: 'Menus' }}
      >
        <IfAllowed scope="settings:write">
          {entry && (
            <ConfirmButton
              action={`${address}/delete`}
              label="Remove"
              question={hasSubmenu ? 'Remove this entry and those inside it?' : 'Remove this entry?'}
            />
          )}
        </IfAllowed>
      </PageHeader>
      <EditForm action={address} scope="settings:write" state={state} submit={entry ? 'Save' : 'Add entry'}>
        <Panel>
          <LinkPicker label="Leads to" link={entry?.link} candidates={candidates} />
          <Field
            name="label"
            label="Label"
            hint="If empty, the name of what it leads to, even after a rename."
            value={entry?.label}
          />
          {!hasSubmenu && (
            <Select
              name="parentId"
              label="Inside"
              value={parent?.id}
              choices={[{ value: '', label: 'The menu itself' }, ...parents]}
            />
          )}
        </Panel>
      </EditForm>
    </>
  )
}

export const AnnouncementForm: FC<Editing & { announcement: Announcement }> = ({ announcement, candidates, state }) => (
  <>
    <PageHeader title="Announcement" note="One line in your color, above the header of every page.">
      {announcement.text && <TranslateLink kind="announcement" id="bar" />}
    </PageHeader>
    <EditForm action={useView().paths.admin('announcement')} scope="settings:write" state={state}>
      <Panel>
        <Field name="text" label="Text" hint="Leave it empty to show no bar." value={announcement.text} />
        <LinkPicker label="Leads to" link={announcement.link} candidates={candidates} />
      </Panel>
    </EditForm>
  </>
)
