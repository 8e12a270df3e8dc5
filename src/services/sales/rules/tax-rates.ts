import { insertRows } from '../../../db/bulk'
import { taxRates } from '../../../db/schema/selling'
import { orRefuse } from '../../../db/statement'
import { invalid, taken } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { toPercent } from '../../../domain/core/shares'
import { regionKey } from '../../../domain/sales/places'
import { patched } from '../../catalog/products/rows'
import type { Page, Paging } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { changeRule, createRule, getRule, listRules, type RuleKind } from './rule-store'
import type { TaxRate, TaxRateInput } from './schemas'
import { taxRateRow } from './tax-rate-rows'

type Row = typeof taxRates.$inferSelect

const kind: RuleKind<Row, TaxRate> = {
  table: taxRates,
  label: 'The tax rate',
  subject: 'tax_rate',
  present: ({ regionKey: _, localKey: __, millionths, ...row }) => ({ ...row, percent: toPercent(millionths) }),
  write: (row) =>
    insertRows(taxRates, [row], { upsertOn: 'id' }).map((upsert) =>
      orRefuse(upsert, () => taken('country', 'There is already a rate for this country, region and tax class.')),
    ),
}

function toRow({ percent, ...rate }: TaxRate): Row {
  const key = regionKey(rate)
  if (rate.region && !key) throw invalid('region', 'Must be the name or the code of a region.')
  return taxRateRow({ ...rate, percent })
}

export function listTaxRates(shop: Shop, paging: Paging): Promise<Page<TaxRate>> {
  return listRules(shop, kind, paging)
}

export function getTaxRate(shop: Shop, id: string): Promise<TaxRate> {
  return getRule(shop, kind, id)
}

export async function createTaxRate(shop: Shop, input: TaxRateInput): Promise<TaxRate> {
  const { region = null, taxClass = 'standard' } = input
  return createRule(shop, kind, toRow({ id: newId('tax'), ...input, region, taxClass }))
}

export function updateTaxRate(shop: Shop, id: string, patch: Partial<TaxRateInput>): Promise<TaxRate> {
  return changeRule(shop, kind, id, (row) => toRow(patched<TaxRate>(kind.present(row), patch)))
}

export async function deleteTaxRate(shop: Shop, id: string): Promise<void> {
  await changeRule(shop, kind, id, () => undefined)
}
