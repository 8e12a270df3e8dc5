import type { Measure, MeasureUnit } from '../../domain/catalog/measure'
import { element } from './xml'

/** Where Google's unit is not the shop's: its name, and how many of it make one of the shop's. */
const GOOGLE_UNITS: Partial<Record<MeasureUnit, [string, number]>> = {
  m3: ['cbm', 1],
  m2: ['sqm', 1],
  ft2: ['sqft', 1],
  mm: ['cm', 0.1],
  item: ['ct', 1],
}
const BASE_AMOUNTS = [1, 2, 4, 8, 10, 100]
const OTHER_BASES = ['75 cl', '750 ml', '50 kg', '1000 kg']

function quantity(amount: number, unit: MeasureUnit): [amount: number, text: string] {
  const [name, factor] = GOOGLE_UNITS[unit] ?? [unit, 1]
  const converted = Number((amount * factor).toFixed(4))
  return [converted, `${converted} ${name}`]
}

/** Google takes only some base measures, and chooses one itself where none is given. */
export function unitPricing({ amount, unit, referenceAmount, referenceUnit }: Measure): string {
  const [baseAmount, base] = quantity(referenceAmount, referenceUnit)
  const isTaken = BASE_AMOUNTS.includes(baseAmount) || OTHER_BASES.includes(base)
  return (
    element('g:unit_pricing_measure', quantity(amount, unit)[1]) +
    element('g:unit_pricing_base_measure', isTaken ? base : undefined)
  )
}
