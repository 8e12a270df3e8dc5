type Kind = 'weight' | 'volume' | 'length' | 'area' | 'count'

/** Each unit's size in grams, milliliters, millimeters, square meters or items. Ounces, pints and gallons are US ones. */
const UNITS = {
  mg: ['weight', 0.001],
  g: ['weight', 1],
  kg: ['weight', 1_000],
  oz: ['weight', 28.349523125],
  lb: ['weight', 453.59237],
  ml: ['volume', 1],
  cl: ['volume', 10],
  l: ['volume', 1_000],
  m3: ['volume', 1_000_000],
  floz: ['volume', 29.5735295625],
  pt: ['volume', 473.176473],
  qt: ['volume', 946.352946],
  gal: ['volume', 3_785.411784],
  mm: ['length', 1],
  cm: ['length', 10],
  m: ['length', 1_000],
  in: ['length', 25.4],
  ft: ['length', 304.8],
  yd: ['length', 914.4],
  m2: ['area', 1],
  ft2: ['area', 0.09290304],
  item: ['count', 1],
} as const satisfies Record<string, [Kind, number]>

export type MeasureUnit = keyof typeof UNITS
export const MEASURE_UNITS = Object.keys(UNITS) as [MeasureUnit, ...MeasureUnit[]]
export const MEASURE_BOUNDS = { least: 0.001, most: 1_000_000 }

/** A variant holds `amount` of `unit`, and its unit price is for `referenceAmount` of `referenceUnit`. */
export type Measure = { amount: number; unit: MeasureUnit; referenceAmount: number; referenceUnit: MeasureUnit }

const USUAL_REFERENCE: Record<Kind, MeasureUnit> = { weight: 'kg', volume: 'l', length: 'm', area: 'm2', count: 'item' }

export const kindOfUnit = (unit: MeasureUnit): Kind => UNITS[unit][0]

/** By default the price is for one kilogram, liter, meter, square meter or item. */
export function toMeasure(given: Pick<Measure, 'amount' | 'unit'> & Partial<Measure>): Measure {
  const { amount, unit, referenceAmount = 1, referenceUnit = USUAL_REFERENCE[kindOfUnit(unit)] } = given
  return { amount, unit, referenceAmount, referenceUnit }
}

// Whole numbers, so that a price which ends in exactly a half is never rounded the wrong way.
const scaled = (amount: number, unit: MeasureUnit): bigint =>
  BigInt(Math.round(amount * 1e6)) * BigInt(Math.round(UNITS[unit][1] * 1e10))

/** The price of the reference quantity, in minor units and rounded half up. Give it the price as the shopper sees it. */
export function pricePerReference(price: number, measure: Measure): number {
  const held = scaled(measure.amount, measure.unit)
  const reference = scaled(measure.referenceAmount, measure.referenceUnit)
  return Number((2n * BigInt(price) * reference + held) / (2n * held))
}
