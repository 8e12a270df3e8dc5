import type { FC } from 'hono/jsx'
import type { Page } from '../../services/core/paging'
import type { TaxRate } from '../../services/sales/rules/schemas'
import { countryChoices } from '../components/countries'
import { Form } from '../components/form'
import { useView } from '../view'
import { ConfirmButton, LinkButton, Question, Submit } from './kit/actions'
import { Filter, FilterBar, NoMatches, Pager, useQuery } from './kit/list-controls'
import { PageHeader, Panel } from './kit/page'
import { useCan } from './kit/permissions'
import { Table } from './kit/table'
import { placeName } from './place-names'
import { taxRateResource } from './tax-rates'

const CONSEQUENCE = 'This cannot be undone. Existing orders keep their tax.'

type Props = { page: Page<TaxRate>; unreal: { country: string; region: string }[] }

const UnrealRegions: FC<Pick<Props, 'unreal'>> = ({ unreal }) => (
  <div class="notice warning">
    <p>Buyers are not charged the rates for these regions, because their countries have none of that name:</p>
    <ul>
      {unreal.slice(0, 20).map(({ country, region }) => (
        <li>
          <a href={useView().paths.to('/admin/tax-rates', { q: region, country })}>{placeName({ country, region })}</a>
        </li>
      ))}
    </ul>
  </div>
)

const DeleteAll: FC = () => {
  const fields = { all: 'true', q: useQuery('q'), country: useQuery('country') }
  const isFiltered = Boolean(fields.q || fields.country)
  return (
    <ConfirmButton
      action={useView().paths.admin('tax-rates', 'delete')}
      fields={fields}
      label={isFiltered ? 'Delete all matches' : 'Delete all'}
      question={isFiltered ? 'Delete every tax rate that matches, on all pages?' : 'Delete every tax rate?'}
      consequence={CONSEQUENCE}
    />
  )
}

export const TaxRateList: FC<Props> = ({ page, unreal }) => {
  const view = useView()
  const { paths } = view
  const { title, note, emptyHint, columns } = taxRateResource
  const mayChange = useCan('settings:write')
  const standard = { GB: 'uk', CA: 'canada' }[view.settings.country] ?? 'eu'
  return (
    <>
      <PageHeader title={title} note={note}>
        {mayChange && page.data.length > 1 && <DeleteAll />}
        <LinkButton href={paths.admin('tax-rates', 'standard', standard)}>Standard rates</LinkButton>
        {mayChange && (
          <LinkButton href={paths.admin('tax-rates', 'new')} look="primary">
            Add tax rate
          </LinkButton>
        )}
      </PageHeader>
      {unreal.length > 0 && <UnrealRegions unreal={unreal} />}
      <Panel>
        <FilterBar submit="Search">
          <Filter name="q" label="Search" type="search" placeholder="Name, region, postal code or city" />
          <Filter name="country" label="Country" choices={[{ value: '', label: 'Any' }, ...countryChoices('en')]} />
        </FilterBar>
        <Form action={paths.admin('tax-rates', 'delete')} class="selection">
          <Table
            caption={title}
            columns={[
              { label: 'Name', cell: ({ id, name }) => <a href={paths.admin('tax-rates', id)}>{name}</a> },
              ...columns(view),
            ]}
            rows={page.data}
            select={mayChange ? (rate) => ({ id: rate.id, label: `${rate.name}, ${placeName(rate)}` }) : undefined}
            empty={<NoMatches title="Nothing here yet">{emptyHint}</NoMatches>}
          />
          {mayChange && page.data.length > 0 && (
            <div class="bulk-actions">
              <strong data-selected role="status">
                Selected
              </strong>
              <Question label="Delete" question="Delete the selected tax rates?" consequence={CONSEQUENCE}>
                <Submit look="danger">Delete</Submit>
              </Question>
            </div>
          )}
        </Form>
        <Pager next={page.next} />
      </Panel>
    </>
  )
}
