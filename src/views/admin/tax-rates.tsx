import type { TaxRate } from '../../services/sales/rules/schemas'
import { countryChoices, countryName } from '../components/countries'
import { Field, Select } from '../components/form'
import { useView } from '../view'
import { FieldRow } from './kit/actions'
import { PercentField, TaxClassField } from './kit/fields'
import { Panel } from './kit/page'
import type { Resource } from './kit/resource'

export const taxRateResource: Resource<TaxRate> = {
  section: 'tax-rates',
  title: 'Tax rates',
  noun: 'tax rate',
  readScope: 'settings:read',
  writeScope: 'settings:write',
  note: "The shipping address picks the rate. A region's rate replaces its country's.",
  emptyHint: 'Without a rate, no tax is charged.',
  consequence: 'New orders are no longer charged it. Existing orders keep their tax.',
  nameOf: ({ name }) => name,
  columns: ({ number }) => [
    {
      label: 'Where',
      kind: 'plain',
      cell: ({ region, country }) => [region, countryName(country, 'en')].filter(Boolean).join(', '),
    },
    { label: 'Class', cell: ({ taxClass }) => taxClass },
    { label: 'Rate', kind: 'number', cell: ({ percent }) => `${number(percent)}%` },
  ],
  Fields: ({ item }) => (
    <Panel>
      <FieldRow>
        <Field name="name" label="Name" hint="Shown on invoices, such as VAT." value={item?.name} required />
        <PercentField name="percent" label="Rate" value={item?.percent} required />
      </FieldRow>
      <FieldRow>
        <Select
          name="country"
          label="Country"
          choices={countryChoices('en')}
          value={item?.country ?? useView().settings.country}
        />
        <Field name="region" label="Region" hint="Such as NY. Empty for the whole country." value={item?.region} />
      </FieldRow>
      <TaxClassField hint="It applies to the variants and shipping methods of this class." value={item?.taxClass} />
    </Panel>
  ),
}
