import published from 'sales-tax/res/sales_tax_rates.json'
import { expect, it } from 'vitest'
import { formatOf, tidyPostalCode } from '../../../src/domain/core/addresses/formats'
import formats from '../../../src/domain/core/addresses/formats.generated.json'
import { printAddress } from '../../../src/domain/core/addresses/print-address'
import { countriesWithRegions, findRegion, regionsOf } from '../../../src/domain/core/addresses/subdivisions'
import { STANDARD_SETS, standardRates } from '../../../src/domain/sales/standard-rates'
import { ratesAt } from '../../../src/domain/sales/tax'

it("takes each country's own example of a postal code", () => {
  const examples = Object.keys(formats).map((country) => [country, formatOf(country).postalCode?.example])
  expect(examples.filter(([country, code]) => code !== undefined && !tidyPostalCode(country, code))).toEqual([])
})

it.each([
  ['CA', 'h3z 2y7', 'H3Z 2Y7'],
  ['CA', 'h2x1y4', 'H2X 1Y4'],
  ['GB', 'sw1a1aa', 'SW1A 1AA'],
  ['US', '100011234', '10001-1234'],
  ['PL', '00950', '00-950'],
  ['LV', '1073', 'LV-1073'],
  ['DE', 'D-10115', '10115'],
  ['JP', '〒１５４－００２３', '154-0023'],
  ['GB', 'hello', undefined],
  ['DE', '1011', undefined],
])('reads the postal code of %s "%s" as %s', (country, typed, tidy) => {
  expect(tidyPostalCode(country, typed)).toBe(tidy)
})

it('finds every region by its code, and by the names that people use', () => {
  const lost = countriesWithRegions().flatMap((country) =>
    regionsOf(country).filter((region) => findRegion(country, region.code) !== region),
  )
  expect(lost).toEqual([])
  const typed = [
    ['CA', 'Colombie-Britannique'],
    ['US', 'Armed Forces Europe'],
    ['IE', 'cork'],
    ['JP', '東京'],
    ['CN', 'Beijing'],
  ]
  expect(typed.map(([country, name]) => findRegion(country, name)?.code)).toEqual(['BC', 'AE', 'CO', '13', '11'])
})

it.each([
  [{ country: 'US', city: 'Albany', region: 'NY', postalCode: '12207' }, 'Ada|1 Road|Albany, NY 12207'],
  [{ country: 'US', city: 'Albany' }, 'Ada|1 Road|Albany'],
  [{ country: 'GB', city: 'York', region: 'Yorkshire', postalCode: 'YO1 7HH' }, 'Ada|1 Road|York|YO1 7HH|Yorkshire'],
  [{ country: 'SG', city: 'Singapore', postalCode: '546080' }, 'Ada|1 Road|Singapore 546080'],
  [{ country: 'JP', city: 'Shibuya', region: '13', postalCode: '150-0002' }, 'Ada|1 Road|Shibuya, Tokyo|150-0002'],
  [
    { country: 'JP', line1: '渋谷2-1', city: '渋谷区', region: '13', postalCode: '150-0002' },
    '〒150-0002|東京都渋谷区|渋谷2-1|Ada',
  ],
])('prints %j', (address, lines) => {
  expect(
    printAddress({ name: 'Ada', line1: '1 Road', line2: null, region: null, postalCode: null, ...address }).join('|'),
  ).toBe(lines)
})

it('has standard rates that come to the published ones in every country and province', () => {
  const rules = STANDARD_SETS.flatMap(standardRates).map((rate) => ({
    ...rate,
    regionKey: rate.region ?? '',
    taxClass: 'standard',
    millionths: Math.round(rate.percent * 10_000),
  }))
  const places = [...rules, ...regionsOf('CA').map(({ code }) => ({ country: 'CA', region: code }))]
  for (const { country, region } of places) {
    const { rate, states } = published[country]
    expect(ratesAt(rules, { country, region })('standard').millionths, `${country} ${region}`).toBe(
      Math.round((rate + (states?.[region]?.rate ?? 0)) * 1e6),
    )
  }
})
