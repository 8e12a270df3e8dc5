import type { FC } from 'hono/jsx'
import { isUnrealRegion } from '../../domain/sales/places'
import { TAX_LAYERS, type TaxRate } from '../../services/sales/rules/schemas'
import { Checkbox, Field, Select, TextArea } from '../components/form'
import { CountryFields, RegionField, useValue } from '../components/place-fields'
import { useView } from '../view'
import { FieldRow } from './kit/actions'
import { PercentField, TaxClassField } from './kit/fields'
import { Badge, Panel } from './kit/page'
import type { Resource } from './kit/resource'
import { PostalCodesField, placeName, someOf } from './place-names'

const Where: FC<{ item?: TaxRate }> = ({ item }) => {
  const country = useValue('country', item?.country ?? useView().settings.country)
  return (
    <Panel title="Where">
      {item && isUnrealRegion(item) && (
        <p class="notice warning">{`"${item.region}" is no region of this country, so buyers are not charged this rate.`}</p>
      )}
      <CountryFields name="country" label="Country" value={country}>
        <RegionField country={country} label="Region" hint="Empty for the whole country." value={item?.region} />
      </CountryFields>
      <PostalCodesField value={item?.postalCodes} />
      <TextArea
        name="cities"
        label="Only these cities"
        hint="Separated by commas. Empty for all."
        value={item?.cities.join(', ')}
        rows={2}
      />
    </Panel>
  )
}

function layerOf({ layer, compound, appliesToShipping }: TaxRate): string {
  return [layer, compound && 'compound', !appliesToShipping && 'not on shipping'].filter(Boolean).join(', ')
}

export const taxRateResource: Resource<TaxRate> = {
  section: 'tax-rates',
  title: 'Tax rates',
  noun: 'tax rate',
  readScope: 'settings:read',
  writeScope: 'settings:write',
  note: 'The shipping address picks the most specific rate in each layer, and the layers add up.',
  emptyHint: 'Without a rate, no tax is charged.',
  consequence: 'New orders are no longer charged it. Existing orders keep their tax.',
  nameOf: ({ name }) => name,
  columns: ({ number }) => [
    {
      label: 'Where',
      kind: 'plain',
      cell: (rate) => (
        <>
          {[someOf([...rate.postalCodes, ...rate.cities]), placeName(rate)].filter(Boolean).join(' in ')}{' '}
          {isUnrealRegion(rate) && <Badge tone="attention">Unknown region</Badge>}
        </>
      ),
    },
    { label: 'Class', cell: ({ taxClass }) => taxClass },
    { label: 'Layer', cell: layerOf },
    { label: 'Rate', kind: 'number', cell: ({ percent }) => `${number(percent)}%` },
  ],
  Fields: ({ item }) => (
    <>
      <Panel>
        <FieldRow>
          <Field name="name" label="Name" hint="Shown on invoices, such as VAT." value={item?.name} required />
          <PercentField name="percent" label="Rate" value={item?.percent} required />
        </FieldRow>
        <TaxClassField hint="It applies to the variants and shipping methods of this class." value={item?.taxClass} />
        <Checkbox
          name="sparesShipping"
          label="Do not charge it on shipping"
          checked={item?.appliesToShipping === false}
        />
      </Panel>
      <Where item={item} />
      <Panel title="With other taxes">
        <Select
          name="layer"
          label="Layer"
          hint="Taxes in different layers add up, such as a state's in 1 and a city's in 2."
          choices={Array.from({ length: Math.max(TAX_LAYERS, item?.layer ?? 0) }, (_, at) => ({
            value: `${at + 1}`,
            label: `${at + 1}`,
          }))}
          value={item?.layer}
        />
        <Checkbox name="compound" label="Also charge it on the tax of lower layers" checked={item?.compound} />
      </Panel>
    </>
  ),
}
