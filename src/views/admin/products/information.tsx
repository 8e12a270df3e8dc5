// What consumer rules ask of a product. Each panel shows once its setting is on, or once it has something to show.
import type { FC } from 'hono/jsx'
import { MEASURE_UNITS, type Measure, pricePerReference } from '../../../domain/catalog/measure'
import { decimalMarkOf } from '../../../domain/core/typed-number'
import type { Product, Variant } from '../../../services/catalog/products/schemas'
import { Field, Select, TextArea } from '../../components/form'
import { useView } from '../../view'
import { FieldRow } from '../kit/actions'
import { Panel } from '../kit/page'

const UNIT_LABELS: Record<string, string> = { m2: 'm²', m3: 'm³', ft2: 'ft²', floz: 'fl oz' }
const labelOf = (unit: string): string => UNIT_LABELS[unit] ?? unit
const UNITS = MEASURE_UNITS.map((value) => ({ value, label: labelOf(value) }))

export const MeasurePanel: FC<{ variant?: Variant }> = ({ variant }) => {
  const { settings, money } = useView()
  const { measure, unitPrice = 0 } = variant ?? {}
  if (!settings.unitPrices && !measure) return null
  const typed = (amount?: number): string => String(amount ?? '').replace('.', decimalMarkOf(settings.locale))
  const example = (saved: Measure): string =>
    `${money(pricePerReference(unitPrice, saved))} for ${typed(saved.referenceAmount)} ${labelOf(saved.referenceUnit)}`
  return (
    <Panel title="Unit price">
      <p class="muted">{measure ? example(measure) : 'For goods sold by weight, volume, length, area or count.'}</p>
      <FieldRow>
        <Field name="measure.amount" label="Contents" value={typed(measure?.amount)} inputmode="decimal" />
        <Select name="measure.unit" label="Unit" value={measure?.unit ?? 'g'} choices={UNITS} />
      </FieldRow>
      <FieldRow>
        <Field
          name="measure.referenceAmount"
          label="Show the price for"
          value={typed(measure?.referenceAmount ?? 1)}
          inputmode="decimal"
        />
        <Select
          name="measure.referenceUnit"
          label="Of the unit"
          value={measure?.referenceUnit}
          choices={[{ value: '', label: 'The usual one' }, ...UNITS]}
        />
      </FieldRow>
    </Panel>
  )
}

export const LowestPriceNote: FC<{ variant?: Variant }> = ({ variant }) => {
  const { settings, money } = useView()
  if (!settings.lowestPriceNotice || !variant || (variant.compareAtPrice ?? 0) <= variant.unitPrice) return null
  return (
    <p class="muted">
      {variant.lowestPrice === undefined
        ? 'The shop knows of no price in the 30 days before this one, and so states none.'
        : `Lowest price of the 30 days before this one: ${money(variant.lowestPrice)}`}
    </p>
  )
}

export const SafetyPanel: FC<{ product?: Product }> = ({ product }) => {
  const { settings, paths } = useView()
  if (!settings.productSafety && !product?.warnings) return null
  return (
    <Panel title="Product safety" actions={<a href={paths.admin('manufacturers')}>Manufacturers' details</a>}>
      <TextArea
        name="warnings"
        label="Warnings"
        hint="Such as: Not suitable for children under 3."
        value={product?.warnings}
      />
    </Panel>
  )
}
