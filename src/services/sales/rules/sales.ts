import { sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { sales } from '../../../db/schema/sales'
import { type Statement, waking } from '../../../db/statement'
import { invalid, refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { MILLION, toMillionths, toPercent } from '../../../domain/core/shares'
import { patched } from '../../catalog/products/rows'
import { toTimestamp } from '../../core/fields'
import type { Page, Paging } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { allExist } from './discounts'
import { changeRule, createRule, getRule, listRules, type RuleKind } from './rule-store'
import { runSales } from './run-sales'
import type { Sale, SaleInput } from './sale-schemas'

type Row = typeof sales.$inferSelect

function statusOf({ startsAt, endsAt }: Row, now: number): Sale['status'] {
  if (endsAt !== null && endsAt <= now) return 'ended'
  return startsAt > now ? 'scheduled' : 'running'
}

function write(row: Row, before?: Row): Statement[] {
  return [
    allExist('products', 'productIds', row.productIds, before?.productIds),
    allExist('categories', 'categoryIds', row.categoryIds, before?.categoryIds),
    ...insertRows(sales, [row], { upsertOn: 'id' }),
  ]
}

function kindIn(shop: Shop): RuleKind<Row, Sale> {
  const present = (row: Row): Sale => {
    const { millionths, ...fields } = row
    return {
      ...fields,
      status: statusOf(row, shop.now()),
      percent: millionths === null ? null : toPercent(millionths),
      startsAt: toTimestamp(row.startsAt),
      endsAt: toTimestamp(row.endsAt),
      createdAt: toTimestamp(row.createdAt),
    }
  }
  const onChange = [waking(sql`SELECT 1`, shop.now())]
  return { table: sales, label: 'The sale', subject: 'sale', present, write, onChange }
}

function changed(before: Row, { percent, amount, startsAt, ...fields }: Partial<SaleInput>, now: number): Row {
  if (percent && amount) throw invalid('amount', 'Give a percentage or an amount, not both.')
  const row = patched(before, {
    ...fields,
    millionths: amount ? null : percent && toMillionths(percent),
    amount: percent ? null : amount,
    startsAt: startsAt === null ? Math.min(before.startsAt, now) : startsAt,
  })
  const isImported = before.name !== '' && !before.millionths && !before.amount
  if (isImported && (percent || amount || row.productIds.length + row.categoryIds.length > 0)) {
    throw refused(
      'sale_imported',
      'This sale has a price for each variant from an import. Only its name and dates can change.',
    )
  }
  if (!isImported && !row.millionths && !row.amount) {
    throw invalid(amount === 0 ? 'amount' : 'percent', 'Give a percentage or an amount of more than 0.')
  }
  if (row.millionths === MILLION) throw invalid('percent', 'Must be less than 100.')
  if (row.endsAt !== null && row.endsAt <= row.startsAt) throw invalid('endsAt', 'Must be after the start.')
  return row
}

/** A small shop has its new prices by the time of the answer. The alarm does whatever is left, or fails here. */
async function withPrices(shop: Shop, saving: Promise<Sale>): Promise<Sale> {
  const sale = await saving
  await runSales({ ...shop, once: undefined }).catch(() => undefined)
  return sale
}

export function listSales(shop: Shop, paging: Paging): Promise<Page<Sale>> {
  return listRules(shop, kindIn(shop), paging)
}

export function getSale(shop: Shop, id: string): Promise<Sale> {
  return getRule(shop, kindIn(shop), id)
}

export async function createSale(shop: Shop, input: SaleInput): Promise<Sale> {
  const now = shop.now()
  const blank: Row = {
    id: newId('sale'),
    name: '',
    millionths: null,
    amount: null,
    startsAt: now,
    endsAt: null,
    productIds: [],
    categoryIds: [],
    createdAt: now,
  }
  const row = changed(blank, input, now)
  if (statusOf(row, now) === 'ended') throw invalid('endsAt', 'Is in the past.')
  return withPrices(shop, createRule(shop, kindIn(shop), row))
}

export function updateSale(shop: Shop, id: string, patch: Partial<SaleInput>): Promise<Sale> {
  return withPrices(
    shop,
    changeRule(shop, kindIn(shop), id, (row) => changed(row, patch, shop.now())),
  )
}

export function endSale(shop: Shop, id: string): Promise<Sale> {
  const end = (row: Row): Row => {
    const now = shop.now()
    const status = statusOf(row, now)
    if (status === 'scheduled') throw refused('sale_not_started', 'This sale has not started. Delete it instead.')
    return status === 'ended' ? row : { ...row, startsAt: Math.min(row.startsAt, now - 1), endsAt: now }
  }
  return withPrices(shop, changeRule(shop, kindIn(shop), id, end))
}

export async function deleteSale(shop: Shop, id: string): Promise<void> {
  await withPrices(
    shop,
    changeRule(shop, kindIn(shop), id, () => undefined),
  )
}
