import { and, type SQL, sql } from 'drizzle-orm'
import { all, selectValue } from '../../../db/read'
import { taxRates } from '../../../db/schema/selling'
import { listOf, orm, orRefuse } from '../../../db/statement'
import { invalid, type ShopError, taken } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { toPercent } from '../../../domain/core/shares'
import { regionKey } from '../../../domain/sales/places'
import { patched } from '../../catalog/products/rows'
import { commit, retryWhenStale } from '../../core/commit'
import type { Page } from '../../core/paging'
import { countSettingsVersion, settingsUnchanged, versionedSettings } from '../../core/settings/read-settings'
import type { Shop } from '../../core/shop'
import { changeRule, createRule, getRule, listRules, type RuleKind } from './rule-store'
import type { TaxRate, TaxRateDeletion, TaxRateInput, TaxRateQuery } from './schemas'
import { taxRateFilter } from './search-tax-rates'
import { type TaxRateRow, taxRateRow, writeTaxRates } from './tax-rate-rows'

function duplicate({ localKey, layer }: TaxRateRow): ShopError {
  const place = localKey ? 'these postal codes or cities' : 'this country, region'
  return taken('country', `There is already a rate for ${place} and tax class${layer > 1 ? ` in layer ${layer}` : ''}.`)
}

export function presentTaxRate({ regionKey: _, localKey: __, millionths, ...row }: TaxRateRow): TaxRate {
  return { ...row, percent: toPercent(millionths) }
}

const kind: RuleKind<TaxRateRow, TaxRate> = {
  table: taxRates,
  label: 'The tax rate',
  subject: 'tax_rate',
  present: presentTaxRate,
  write: (row) => writeTaxRates([row]).map((write) => orRefuse(write, () => duplicate(row))),
}

function toRow(rate: TaxRateInput & { id: string }): TaxRateRow {
  if (rate.region && !regionKey(rate)) throw invalid('region', 'Must be the name or the code of a region.')
  return taxRateRow(rate)
}

export function listTaxRates(shop: Shop, query: TaxRateQuery): Promise<Page<TaxRate>> {
  return listRules(shop, kind, query, taxRateFilter(query))
}

export function getTaxRate(shop: Shop, id: string): Promise<TaxRate> {
  return getRule(shop, kind, id)
}

export async function createTaxRate(shop: Shop, input: TaxRateInput): Promise<TaxRate> {
  return createRule(shop, kind, toRow({ id: newId('tax'), ...input }))
}

export function updateTaxRate(shop: Shop, id: string, patch: Partial<TaxRateInput>): Promise<TaxRate> {
  return changeRule(shop, kind, id, (row) => toRow(patched<TaxRate>(kind.present(row), patch)))
}

export async function deleteTaxRate(shop: Shop, id: string): Promise<void> {
  await changeRule(shop, kind, id, () => undefined)
}

/** Deletes the rates that meet all of the given conditions. */
export function deleteTaxRates(shop: Shop, chosen: TaxRateDeletion): Promise<{ deleted: number }> {
  const where: SQL = and(chosen.ids && sql`id IN ${listOf(chosen.ids)}`, taxRateFilter(chosen)) ?? sql`1`
  return retryWhenStale(async () => {
    const counting = selectValue<number>(sql`SELECT count(*) FROM tax_rates WHERE ${where}`)
    const { count, versioned } = await shop.db.read(all({ count: counting, versioned: versionedSettings }))
    const deleted = count ?? 0
    return commit(shop, {
      statements: [settingsUnchanged(versioned.version), orm.delete(taxRates).where(where), countSettingsVersion],
      audit:
        deleted > 0 ? { action: 'tax_rate.deleted_many', subjectId: 'tax_rates', after: { ...chosen, deleted } } : null,
      result: { deleted },
      changesCatalog: false,
    })
  })
}
