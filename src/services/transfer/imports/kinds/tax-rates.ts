import { sql } from 'drizzle-orm'
import { all, type Read, select } from '../../../../db/read'
import { taxRates } from '../../../../db/schema/selling'
import { orm } from '../../../../db/statement'
import { newId } from '../../../../domain/core/ids'
import { toPercent } from '../../../../domain/core/shares'
import { isUnrealRegion } from '../../../../domain/sales/places'
import { quote } from '../../../../domain/transfer/catalog-file/types'
import {
  flagIn,
  listIn,
  percentIn,
  taxClassIn,
  withLeadingZeros,
} from '../../../../domain/transfer/imports/tax-rate-cells'
import type { Values } from '../../../../domain/transfer/imports/value-changes'
import { commit } from '../../../core/commit'
import { isCountry, toFieldErrors } from '../../../core/fields'
import { countSettingsVersion, settingsUnchanged, versionedSettings } from '../../../core/settings/read-settings'
import { taxRateInput } from '../../../sales/rules/schemas'
import { type TaxRateRow, taxRateRow, writeTaxRates } from '../../../sales/rules/tax-rate-rows'
import { type Checking, type FileKind, type KindRow, warnOnce } from './kind'

/** In WooCommerce's order, which is all that its own importer goes by. */
const HEADERS = {
  country: ['Country code', 'Country'],
  region: ['State code', 'State', 'Province'],
  postalCodes: ['Postcode / ZIP', 'ZIP/Postcode', 'Postcode', 'ZIP', 'ZIP code', 'Postal code'],
  cities: ['City'],
  percent: ['Rate %', 'Tax rate'],
  name: ['Tax name'],
  layer: ['Priority'],
  compound: ['Compound'],
  appliesToShipping: ['Shipping'],
  taxClass: ['Tax class'],
}
type Field = keyof typeof HEADERS
type Rate = { row: number; rate: TaxRateRow }

const areaOf = (rate: TaxRateRow): (string | number)[] => [
  rate.country,
  rate.localKey,
  rate.regionKey,
  rate.taxClass,
  rate.layer,
]
const keyOf = (rate: TaxRateRow): string => JSON.stringify(areaOf(rate))
const isAny = (cell: string | undefined): boolean => listIn(cell).length === 0

function storedRates(rates: TaxRateRow[]): Read<Map<string, TaxRateRow>> {
  const where = sql`rowid IN (SELECT r.rowid FROM json_each(${JSON.stringify(rates.map(areaOf))}) j CROSS JOIN tax_rates r
    ON r.country = j.value ->> 0 AND r.local_key = j.value ->> 1 AND r.region_key = j.value ->> 2
    AND r.tax_class = j.value ->> 3 AND r.layer = j.value ->> 4)`
  return select(orm.select().from(taxRates).where(where)).map((rows) => new Map(rows.map((row) => [keyOf(row), row])))
}

function readRate({ row, cells }: KindRow<Field>, country: string, checking: Checking): Rate | undefined {
  const typedCodes = listIn(cells.postalCodes)
  const postalCodes = typedCodes.map((code) => withLeadingZeros(code, country))
  if (postalCodes.some((code, at) => code !== typedCodes[at])) {
    warnOnce(checking, row, 'From this row on, postal codes that have lost their leading zeros get them back.')
  }
  const { data, error } = taxRateInput.safeParse({
    name: cells.name || 'Tax',
    country,
    region: isAny(cells.region) ? null : cells.region,
    postalCodes,
    cities: listIn(cells.cities),
    taxClass: taxClassIn(cells.taxClass),
    percent: percentIn(cells.percent),
    layer: Number(cells.layer || 1),
    compound: flagIn(cells.compound),
    appliesToShipping: flagIn(cells.appliesToShipping),
  })
  if (!data) {
    const [{ field = '', message = '' } = {}] = toFieldErrors(error)
    const name = field.split(/[.[]/)[0] as Field
    const column = checking.job.table?.columns.find(({ target }) => target === name)?.header
    return void checking.problems.errors.push({
      row,
      column,
      message: `${quote(cells[name] ?? '')} in the column ${quote(column ?? name)}: ${message}`,
    })
  }
  if (isUnrealRegion(data))
    warnOnce(
      checking,
      row,
      `${quote(data.region ?? '')} is no region of ${country} that the shop knows, so its rates may never apply.`,
    )
  return { row, rate: taxRateRow({ id: newId('tax'), ...data }) }
}

function everyCountry(): string[] {
  const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ']
  return letters.flatMap((first) => letters.map((second) => first + second)).filter(isCountry)
}

/** A rate for any country becomes one for each that the group gives no rate of its own. */
function readGroup(rows: KindRow<Field>[], checking: Checking): Rate[] {
  const named = new Set(rows.map(({ cells }) => cells.country?.toUpperCase()))
  return rows.flatMap((one) => {
    const { row, cells } = one
    if (!isAny(cells.country)) return readRate(one, cells.country?.toUpperCase() ?? '', checking) ?? []
    if (!isCountrywide(cells)) {
      checking.problems.errors.push({ row, message: 'A rate for a state, postal code or city needs its country code.' })
      return []
    }
    const { rate } = readRate(one, 'US', checking) ?? {}
    if (!rate) return []
    checking.problems.warnings.push({
      row,
      message: 'The row names no country, so it becomes a rate for each country that the file does not name.',
    })
    return everyCountry()
      .filter((country) => !named.has(country))
      .map((country) => ({ row, rate: { ...rate, country, id: newId('tax') } }))
  })
}

function isCountrywide({ region, postalCodes, cities }: KindRow<Field>['cells']): boolean {
  return [region, postalCodes, cities].every(isAny)
}

function valuesOf({ name, millionths, compound, appliesToShipping }: TaxRateRow): Values {
  return { name, percent: toPercent(millionths), compound, appliesToShipping }
}

function describe({ country, region, postalCodes, cities, taxClass, layer }: TaxRateRow): string {
  const kind = [taxClass !== 'standard' && taxClass, layer > 1 && `layer ${layer}`]
  return [country, region, ...postalCodes, ...cities, ...kind].filter(Boolean).join(', ')
}

export const taxRatesFile: FileKind<Field, TaxRateRow> = {
  headers: HEADERS,
  needs: 'a country and a rate, and a name or a priority',
  recognizes: (has) => has('country') && has('percent') && (has('name') || has('layer')),
  byPosition([header = [], ...rows]) {
    const fitting = rows.filter(
      ([country = '', , , , percent, , layer = '', compound, shipping]) =>
        /^(?:[a-z]{2}|\*|)$/i.test(country) &&
        percentIn(percent) >= 0 &&
        /^\d+$/.test(layer) &&
        /^[01]{2}$/.test(`${compound}${shipping}`),
    )
    const isAlike = header.length === 10 && Number.isNaN(percentIn(header[4])) && fitting.length * 2 > rows.length
    return isAlike ? (Object.keys(HEADERS) as Field[]) : undefined
  },
  groupBy: (cells) => (isCountrywide(cells) ? `${Number(cells.layer || 1)} ${taxClassIn(cells.taxClass)}` : undefined),

  async check(groups, checking) {
    const read = groups
      .flatMap((rows) => readGroup(rows, checking))
      .filter(({ row, rate }) => {
        if (checking.tallies.count(keyOf(rate)) === 1) return true
        const message = `An earlier row has the same place, class and priority (${describe(rate)}). As in WooCommerce, only that one counts.`
        checking.problems.warnings.push({ row, message })
        return false
      })
    const stored = await checking.shop.db.read(storedRates(read.map(({ rate }) => rate)))
    return read.map(({ row, rate }) => {
      const before = stored.get(keyOf(rate))
      return { row, subject: describe(rate), before: before && valuesOf(before), after: valuesOf(rate), item: rate }
    })
  },

  async write(shop, rates, job) {
    const { stored, current } = await shop.db.read(all({ stored: storedRates(rates), current: versionedSettings }))
    const rows = rates.map((rate) => ({ ...rate, id: stored.get(keyOf(rate))?.id ?? rate.id }))
    const updates = rows.flatMap((row) => {
      const before = stored.get(keyOf(row))
      if (!before) return []
      return {
        action: 'tax_rate.updated' as const,
        subjectId: row.id,
        before: valuesOf(before),
        after: { ...valuesOf(row), importId: job.id },
      }
    })
    const added = { created: rows.length - updates.length, importId: job.id }
    await commit(shop, {
      statements: [settingsUnchanged(current.version), ...writeTaxRates(rows), countSettingsVersion],
      audit:
        added.created > 0
          ? [...updates, { action: 'tax_rate.imported', subjectId: 'tax_rates', after: added }]
          : updates,
      result: null,
    })
  },
}
