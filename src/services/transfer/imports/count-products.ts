import { sql } from 'drizzle-orm'
import { selectRaw } from '../../../db/read'
import type { Draft, DraftVariant } from '../../../domain/transfer/imports/draft'
import type { ImportJob } from '../../../domain/transfer/imports/job'
import type { Shop } from '../../core/shop'
import type { Tallies } from './tallies'

// A tally is a number, so what is remembered of a product or a variant is a set of bits.
const STATES = { onSale: 1, soldOut: 2, hidden: 4, untaxed: 8, reduced: 16 } as const
const OUTCOMES = { created: 32, updated: 64, unchanged: 128 } as const
const IS_NOTED = 256

export async function readTaxedClasses(shop: Shop): Promise<string[]> {
  const query = sql`SELECT DISTINCT tax_class AS name FROM tax_rates WHERE millionths > 0`
  return (await shop.db.read(selectRaw<{ name: string }>(query))).map(({ name }) => name)
}

function statesOf(variant: DraftVariant, { taxedClasses = [], createdAt: now }: ImportJob): number {
  const { trackStock, unitsInStock, unitPrice, compareAtPrice, sale, taxClass } = variant
  const isSaleOn = sale && (sale.startsAt ?? now) <= now && now < (sale.endsAt ?? Number.POSITIVE_INFINITY)
  return (
    (!trackStock || unitsInStock > 0 ? STATES.onSale : 0) |
    (isSaleOn || (compareAtPrice ?? 0) > unitPrice ? STATES.reduced : 0) |
    (taxedClasses.includes(taxClass) ? 0 : STATES.untaxed)
  )
}

function recount<Name extends string>(
  counts: Record<Name, number>,
  bits: Record<Name, number>,
  was: number,
  is: number,
): void {
  for (const name in bits) counts[name] += Math.sign(is & bits[name]) - Math.sign(was & bits[name])
}

/** Counts a product once, although a sheet of SKUs may come back to it in any number of rows and batches. */
export function countProduct(job: ImportJob, tallies: Tallies, stored: Draft | undefined, merged: Draft): void {
  const was = stored ? tallies.get(`state:${merged.id}`) : 0
  let states = 0
  for (const [at, variant] of merged.variants.entries()) {
    const isChanged = variant !== stored?.variants[at]
    const own = (was && !isChanged && tallies.get(`variant:${variant.id}`)) || statesOf(variant, job)
    if (stored && isChanged && merged.variants.length > 1) tallies.set(`variant:${variant.id}`, own | IS_NOTED)
    states |= own
  }
  const isHidden = was && merged.status === stored?.status ? was & STATES.hidden : merged.status !== 'active'
  const standing = isHidden ? 'hidden' : states & STATES.onSale && !merged.discontinued ? 'onSale' : 'soldOut'
  const outcome = !stored ? 'created' : merged !== stored || was & OUTCOMES.updated ? 'updated' : 'unchanged'
  const is = STATES[standing] | (states & (STATES.untaxed | STATES.reduced)) | OUTCOMES[outcome]
  if (stored) tallies.set(`state:${merged.id}`, is)
  job.outlook ??= { onSale: 0, soldOut: 0, hidden: 0, untaxed: 0, reduced: 0 }
  recount(job.outlook, STATES, was, is)
  recount<keyof typeof OUTCOMES>(job.counts, OUTCOMES, was, is)
}
