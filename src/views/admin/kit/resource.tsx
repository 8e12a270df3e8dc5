import type { Child, FC } from 'hono/jsx'
import type { Scope } from '../../../domain/core/access'
import type { CustomField } from '../../../domain/core/custom-fields'
import type { Metadata } from '../../../domain/core/metadata'
import type { Page } from '../../../services/core/paging'
import type { FormState } from '../../components/form-state'
import { useView, type View } from '../../view'
import { ConfirmButton, EditForm, HistoryLink, LinkButton } from './actions'
import { CustomFieldsPanel } from './custom-fields'
import { NoMatches, Pager } from './list-controls'
import { Columns, PageHeader, Panel } from './page'
import { IfAllowed } from './permissions'
import { type Column, Table } from './table'
import { TranslateLink } from './translate-link'

export type Identified = { id: string; metadata?: Metadata }

/** How one kind of record looks as a list and as a form. `Extra` is whatever else its form has to load. */
export type Resource<Item extends Identified, Extra = undefined> = {
  /** Its address below /admin. */
  section: string
  title: string
  /** In lower case, such as "tax rate". */
  noun: string
  readScope: Scope
  writeScope: Scope
  /** Under the list's title. */
  note?: string
  /** Why a shop without any might want one. */
  emptyHint: string
  /** What else happens on deleting one. */
  consequence: string
  nameLabel?: string
  /** Whether `/admin/translations` has a kind with the same `section`. */
  isTranslatable?: boolean
  nameOf(item: Item): string
  /** After the name, which links to the form. */
  columns(view: View): Column<Item>[]
  /** Panels of fields. There is no item on the form that adds one. */
  Fields: FC<{ item?: Item; extra: Extra }>
  Filters?: FC
  ListActions?: FC
  /** Beside the form of an existing item. */
  Side?: FC<{ item: Item; extra: Extra }>
  /** Above the form of an existing item. */
  Summary?: FC<{ item: Item; extra: Extra }>
}

export function ResourceList<Item extends Identified, Extra>(props: {
  resource: Resource<Item, Extra>
  page: Page<Item>
  notice?: Child
}): ReturnType<FC> {
  const { section, title, noun, note, writeScope, nameOf, Filters, ListActions, ...resource } = props.resource
  const view = useView()
  const name: Column<Item> = {
    label: resource.nameLabel ?? 'Name',
    cell: (item) => <a href={view.paths.admin(section, item.id)}>{nameOf(item)}</a>,
  }
  return (
    <>
      <PageHeader title={title} note={note}>
        {ListActions && <ListActions />}
        <IfAllowed scope={writeScope}>
          <LinkButton href={view.paths.admin(section, 'new')} look="primary">{`Add ${noun}`}</LinkButton>
        </IfAllowed>
      </PageHeader>
      {props.notice}
      <Panel>
        {Filters && <Filters />}
        <Table
          caption={title}
          columns={[name, ...resource.columns(view)]}
          rows={props.page.data}
          empty={<NoMatches title="Nothing here yet">{resource.emptyHint}</NoMatches>}
        />
        <Pager next={props.page.next} />
      </Panel>
    </>
  )
}

export function ResourceForm<Item extends Identified, Extra>(props: {
  resource: Resource<Item, Extra>
  item?: Item
  extra: Extra
  fields?: readonly CustomField[]
  form?: FormState
}): ReturnType<FC> {
  const { section, title, noun, writeScope, consequence, nameOf, Fields, Side, Summary } = props.resource
  const { item, extra, fields = [], form } = props
  const { paths } = useView()
  const actions = (existing: Item): Child => (
    <>
      {props.resource.isTranslatable && <TranslateLink kind={section} id={existing.id} />}
      <HistoryLink subjectId={existing.id} />
      <IfAllowed scope={writeScope}>
        <ConfirmButton
          action={paths.admin(section, existing.id, 'delete')}
          label="Delete"
          question={`Delete ${nameOf(existing)}?`}
          consequence={consequence}
        />
      </IfAllowed>
    </>
  )
  return (
    <>
      <PageHeader title={item ? nameOf(item) : `Add ${noun}`} back={{ href: paths.admin(section), label: title }}>
        {item && actions(item)}
      </PageHeader>
      <Columns side={item && Side && <Side item={item} extra={extra} />}>
        {item && Summary && <Summary item={item} extra={extra} />}
        <EditForm
          action={paths.admin(section, item?.id ?? 'new')}
          scope={writeScope}
          state={form}
          submit={item ? 'Save' : `Add ${noun}`}
        >
          <Fields item={item} extra={extra} />
          <CustomFieldsPanel fields={fields} metadata={item?.metadata} />
        </EditForm>
      </Columns>
    </>
  )
}
