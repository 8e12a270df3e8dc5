import { raw } from 'hono/html'
import type { FC } from 'hono/jsx'
import { can } from '../../domain/core/access'
import { furtherLanguages } from '../../domain/core/translations'
import type { Page } from '../../services/core/paging'
import {
  type Progress,
  type Sheet,
  type SheetKind,
  type SheetText,
  textsToTranslate,
  translatedText,
} from '../../services/storefront/translating/sheet'
import { Field, TextArea } from '../components/form'
import type { FormState } from '../components/form-state'
import { useView } from '../view'
import { EditForm } from './kit/actions'
import { Pager, TabLinks, Tabs, useQuery } from './kit/list-controls'
import { Badge, Empty, PageHeader, Panel } from './kit/page'
import { LinkIfAllowed } from './kit/permissions'
import { Table } from './kit/table'

const MOST_NAMED = 4

const nameOfLanguage = (tag: string): string => new Intl.DisplayNames('en', { type: 'language' }).of(tag) ?? tag

/** An option's name may hold anything, and the field's name is also its id. */
export const fieldNameOf = ({ path }: SheetText): string =>
  path.map((part) => encodeURIComponent(part).replaceAll('.', '%2E')).join('.')

const LanguageTabs: FC = () => {
  const choices = furtherLanguages(useView().settings).map((value) => ({ value, label: nameOfLanguage(value) }))
  return <Tabs name="into" label="Language" choices={choices} />
}

export const NoLanguages: FC = () => (
  <>
    <PageHeader title="Translations" />
    <Panel>
      <Empty title="The shop offers one language">
        Choose further languages in the{' '}
        <LinkIfAllowed scope="settings:read" href={useView().paths.admin('settings')}>
          settings
        </LinkIfAllowed>{' '}
        first.
      </Empty>
    </Panel>
  </>
)

const Status: FC<Progress> = ({ missing, isBegun }) => {
  if (missing.length === 0) return <Badge tone="good">Translated</Badge>
  return isBegun ? <Badge tone="attention">Partly translated</Badge> : <Badge>Not translated</Badge>
}

function named(labels: string[]): string {
  const further = labels.length - MOST_NAMED
  return labels.slice(0, MOST_NAMED).join(', ') + (further > 0 ? ` and ${further} more` : '')
}

type ListProps = { kinds: Record<string, SheetKind>; section: string; language: string; page: Page<Progress> }

export const TranslationList: FC<ListProps> = ({ kinds, section, language, page }) => {
  const { paths, actor } = useView()
  const show = useQuery('show') || undefined
  const tabs = Object.entries(kinds)
    .filter(([, { readScope }]) => can(actor, readScope))
    .map(([name, { title }]) => ({
      label: title,
      href: paths.to(`/admin/translations/${name}`, { into: language, show }),
      current: name === section,
    }))
  const formOf = (id: string): string => `${paths.admin('translations', section, id)}?into=${language}`
  const nothing = show ? 'Nothing is missing here' : 'Nothing to translate here'
  return (
    <>
      <PageHeader title="Translations" note="Shoppers see the original wherever there is no translation." />
      <Panel>
        <LanguageTabs />
        <TabLinks label="Kind" tabs={tabs} />
        <Tabs
          name="show"
          label="Status"
          choices={[
            { value: '', label: 'All' },
            { value: 'missing', label: 'Still to translate' },
          ]}
        />
        <Table
          caption={`Translations into ${nameOfLanguage(language)}`}
          rows={page.data}
          columns={[
            { label: 'Name', cell: ({ id, name }) => <a href={formOf(id)}>{name}</a> },
            { label: 'Status', cell: (row) => <Status {...row} /> },
            { label: 'Missing', cell: ({ missing }) => named(missing) },
          ]}
          empty={<Empty title={nothing}>{page.next && 'Choose Next to look further.'}</Empty>}
        />
        <Pager next={page.next} />
      </Panel>
    </>
  )
}

const SideBySide: FC<{ text: SheetText; language: string; value?: string }> = ({ text, language, value }) => {
  const { label, original, format } = text
  const field = { name: fieldNameOf(text), label, value, lang: language, dir: 'auto' } as const
  return (
    <div class="side-by-side">
      <div class="field">
        <span class="muted">{`${label} (original)`}</span>
        <div class={format === 'html' ? 'original' : 'original plain'} lang={useView().settings.locale} dir="auto">
          {format === 'html' ? raw(original ?? '') : original}
        </div>
      </div>
      {format === 'html' && <TextArea {...field} rows={7} data-rich-text />}
      {format === 'lines' && <TextArea {...field} rows={3} />}
      {!format && <Field {...field} autocomplete="off" />}
    </div>
  )
}

type FormProps = { kind: SheetKind; section: string; sheet: Sheet; language: string; form?: FormState }

export const TranslationForm: FC<FormProps> = ({ kind, section, sheet, language, form }) => {
  const { paths } = useView()
  const texts = textsToTranslate(sheet, language)
  return (
    <>
      <PageHeader
        title={`${sheet.name} in ${nameOfLanguage(language)}`}
        note="Leave a field empty to show the original."
        back={{ href: paths.to(`/admin/translations/${section}`, { into: language }), label: 'Translations' }}
      />
      <EditForm
        action={`${paths.admin('translations', section, sheet.id)}?into=${language}`}
        scope={kind.writeScope}
        state={form}
      >
        <Panel>
          <LanguageTabs />
          {texts.length === 0 && <Empty title="This has no words of its own to translate" />}
          {texts.map((text) => (
            <SideBySide text={text} language={language} value={translatedText(sheet, language, text)} />
          ))}
        </Panel>
      </EditForm>
    </>
  )
}
