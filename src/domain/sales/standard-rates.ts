// The standard rates that a shop can fill in. They are those of the `sales-tax` package (MIT), which a test compares.

/** When that package's data was published. */
export const STANDARD_RATES_DATE = '2026-05-19'

export const STANDARD_SETS = ['eu', 'uk', 'canada'] as const
export type StandardSet = (typeof STANDARD_SETS)[number]

export type StandardRate = { name: string; country: string; region: string | null; layer: number; percent: number }

const EU_VAT = {
  AT: 20,
  BE: 21,
  BG: 20,
  CY: 19,
  CZ: 21,
  DE: 19,
  DK: 25,
  EE: 24,
  ES: 21,
  FI: 25.5,
  FR: 20,
  GR: 24,
  HR: 25,
  HU: 27,
  IE: 23,
  IT: 22,
  LT: 21,
  LU: 17,
  LV: 21,
  MT: 18,
  NL: 21,
  PL: 23,
  PT: 23,
  RO: 21,
  SE: 25,
  SI: 22,
  SK: 23,
}

/** What the buyers who pay it call the tax, where that is not VAT. */
const LOCAL_NAMES: Record<string, string> = {
  AT: 'USt.',
  BE: 'BTW/TVA',
  BG: 'ДДС',
  CY: 'ΦΠΑ',
  CZ: 'DPH',
  DE: 'MwSt.',
  DK: 'Moms',
  EE: 'KM',
  ES: 'IVA',
  FI: 'ALV',
  FR: 'TVA',
  GR: 'ΦΠΑ',
  HR: 'PDV',
  HU: 'ÁFA',
  IT: 'IVA',
  LT: 'PVM',
  LU: 'TVA',
  LV: 'PVN',
  NL: 'BTW',
  PT: 'IVA',
  RO: 'TVA',
  SE: 'Moms',
  SI: 'DDV',
  SK: 'DPH',
}

const vat = ([country, percent]: [string, number]): StandardRate => ({
  name: LOCAL_NAMES[country] ?? 'VAT',
  country,
  region: null,
  layer: 1,
  percent,
})

/** HST takes the place of GST, so it is in the same layer. A province's own tax comes beside GST. */
const CANADA: [name: string, region: string | null, layer: number, percent: number][] = [
  ['GST', null, 1, 5],
  ['HST', 'NB', 1, 15],
  ['HST', 'NL', 1, 15],
  ['HST', 'NS', 1, 14],
  ['HST', 'ON', 1, 13],
  ['HST', 'PE', 1, 15],
  ['PST', 'BC', 2, 7],
  ['PST', 'MB', 2, 7],
  ['PST', 'SK', 2, 6],
  ['QST', 'QC', 2, 9.975],
]

export function standardRates(set: StandardSet): StandardRate[] {
  if (set === 'canada')
    return CANADA.map(([name, region, layer, percent]) => ({ name, country: 'CA', region, layer, percent }))
  return Object.entries(set === 'eu' ? EU_VAT : { GB: 20 }).map(vat)
}
