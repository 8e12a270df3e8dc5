import {
  kindOfUnit,
  MEASURE_BOUNDS,
  MEASURE_UNITS,
  type Measure,
  type MeasureUnit,
  toMeasure,
} from '../../catalog/measure'
import { headerKey } from './recognize-header'
import type { RowReader } from './row-reader'

const OTHER_NAMES = new Map<string, MeasureUnit>([
  ['cbm', 'm3'],
  ['sqm', 'm2'],
  ['sqft', 'ft2'],
  ['ct', 'item'],
  ['stuck', 'item'],
])

function toUnit(cell: string): MeasureUnit | undefined {
  const word = headerKey(cell.normalize('NFKC'))
  return MEASURE_UNITS.find((unit) => unit === word) ?? OTHER_NAMES.get(word)
}

/** "1,000" could be one or a thousand, so it is no amount. */
function toAmount(cell: string): number | undefined {
  const amount = /^[1-9]\d{0,2},\d{3}$/.test(cell) ? Number.NaN : Number(cell.replace(',', '.'))
  return amount >= MEASURE_BOUNDS.least && amount <= MEASURE_BOUNDS.most ? amount : undefined
}

/** What a unit price is worked out from. A blank amount clears it. */
export function readMeasure(reader: RowReader): Measure | null | undefined {
  const held = reader.cell('measureAmount')
  if (held === undefined) return undefined
  if (!/[1-9]/.test(held)) return null
  const [amount, unit] = [toAmount(held), toUnit(reader.cell('measureUnit') ?? '')]
  const [base, baseUnit] = [reader.cell('referenceAmount'), reader.cell('referenceUnit')]
  if (amount && unit && !base && !baseUnit) return toMeasure({ amount, unit })
  const [referenceAmount, referenceUnit] = [base ? toAmount(base) : 1, baseUnit ? toUnit(baseUnit) : unit]
  if (amount && unit && referenceAmount && referenceUnit && kindOfUnit(unit) === kindOfUnit(referenceUnit)) {
    return { amount, unit, referenceAmount, referenceUnit }
  }
  const cure = `It needs plain numbers, and units of one kind among ${MEASURE_UNITS.join(', ')}.`
  return reader.warn('measureAmount', `The unit price is not carried over. ${cure}`)
}
