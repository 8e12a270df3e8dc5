import { and, eq, sql } from 'drizzle-orm'
import { z } from 'zod'
import { all, select } from '../../../db/read'
import { taxRates } from '../../../db/schema/selling'
import { listOf, orm } from '../../../db/statement'
import { newId } from '../../../domain/core/ids'
import { toPercent } from '../../../domain/core/shares'
import { isInRegion } from '../../../domain/sales/places'
import {
  STANDARD_RATES_DATE,
  STANDARD_SETS,
  type StandardRate,
  type StandardSet,
  standardRates,
} from '../../../domain/sales/standard-rates'
import type { AuditEntry } from '../../core/audit/record-audit'
import { commit, retryWhenStale } from '../../core/commit'
import { countSettingsVersion, settingsUnchanged, versionedSettings } from '../../core/settings/read-settings'
import type { Shop } from '../../core/shop'
import { isWideRate, type TaxRateRow, taxRateRow, writeTaxRates } from './tax-rate-rows'
import { presentTaxRate } from './tax-rates'

export const standardSetParam = z.object({ set: z.enum(STANDARD_SETS) })

export const standardRatesSchema = z
  .object({
    set: z.enum(STANDARD_SETS),
    asOf: z.string().meta({ description: 'The date of the data' }),
    rates: z.array(
      z.object({
        action: z.enum(['add', 'change', 'keep', 'delete']),
        name: z.string(),
        country: z.string(),
        region: z.string().nullable(),
        layer: z.int(),
        percent: z.number().nullable().meta({ description: 'Null for a rate that is deleted' }),
        previousPercent: z.number().nullable().meta({ description: 'Null for a rate that is added' }),
      }),
    ),
  })
  .meta({ id: 'StandardRates' })

export type StandardRates = z.output<typeof standardRatesSchema>

type Step = { before?: TaxRateRow; after?: TaxRateRow }

function stepFor(rate: StandardRate, stored: TaxRateRow[]): Step {
  const before = stored.find(
    (row) => row.country === rate.country && row.layer === rate.layer && isInRegion(rate, row.regionKey),
  )
  if (!before) return { after: taxRateRow({ id: newId('tax'), ...rate }) }
  const own = presentTaxRate(before)
  if (own.percent === rate.percent && !own.compound) return { before, after: before }
  // A merchant's "MwSt." is still VAT. In Canada, a different rate may have been a different tax.
  const name = rate.country === 'CA' ? rate.name : own.name
  return { before, after: taxRateRow({ ...own, name, percent: rate.percent, compound: false }) }
}

/** A province's combined rate, such as 14.975% for Quebec, would be charged on top of its second layer. */
function plan(set: StandardSet, stored: TaxRateRow[]): Step[] {
  const steps = standardRates(set).map((rate) => stepFor(rate, stored))
  const isLayered = ({ country, regionKey }: TaxRateRow): boolean =>
    standardRates(set).some((rate) => rate.country === country && rate.region && isInRegion(rate, regionKey))
  const superseded = stored.filter((row) => isLayered(row) && !steps.some(({ before }) => before === row))
  return [...steps, ...superseded.map((before) => ({ before }))]
}

function actionOf({ before, after }: Step): StandardRates['rates'][number]['action'] {
  if (!before) return 'add'
  if (!after) return 'delete'
  return before === after ? 'keep' : 'change'
}

function present(set: StandardSet, steps: Step[]): StandardRates {
  const percentOf = (row?: TaxRateRow): number | null => (row ? toPercent(row.millionths) : null)
  const rates = steps.map((step) => {
    const { name, country, region, layer } = (step.after ?? step.before) as TaxRateRow
    return {
      action: actionOf(step),
      name,
      country,
      region,
      layer,
      percent: percentOf(step.after),
      previousPercent: percentOf(step.before),
    }
  })
  return { set, asOf: STANDARD_RATES_DATE, rates }
}

function auditOf({ before, after }: Step): AuditEntry {
  const happened = before ? (after ? 'updated' : 'deleted') : 'created'
  return {
    action: `tax_rate.${happened}`,
    subjectId: (after ?? before)?.id ?? '',
    before: before && presentTaxRate(before),
    after: after && presentTaxRate(after),
  }
}

async function readPlan(shop: Shop, set: StandardSet): Promise<{ steps: Step[]; version: number }> {
  const countries = listOf([...new Set(standardRates(set).map(({ country }) => country))])
  const stored = select(
    orm
      .select()
      .from(taxRates)
      .where(and(isWideRate(countries), eq(taxRates.taxClass, 'standard'))),
  )
  const { rows, versioned } = await shop.db.read(all({ rows: stored, versioned: versionedSettings }))
  return { steps: plan(set, rows), version: versioned.version }
}

export async function previewStandardRates(shop: Shop, set: StandardSet): Promise<StandardRates> {
  return present(set, (await readPlan(shop, set)).steps)
}

/** Touches only the class `standard`, and no rate for postal codes or cities. */
export function fillStandardRates(shop: Shop, set: StandardSet): Promise<StandardRates> {
  return retryWhenStale(async () => {
    const { steps, version } = await readPlan(shop, set)
    const changes = steps.filter(({ before, after }) => before !== after)
    const deleted = changes.flatMap(({ before, after }) => (before && !after ? before.id : []))
    return commit(shop, {
      statements: [
        settingsUnchanged(version),
        sql`DELETE FROM tax_rates WHERE id IN ${listOf(deleted)}`,
        ...writeTaxRates(changes.flatMap(({ after }) => after ?? [])),
        countSettingsVersion,
      ],
      audit: changes.map(auditOf),
      result: present(set, steps),
      changesCatalog: false,
    })
  })
}
