import { sql } from 'drizzle-orm'
import type { z } from 'zod'
import { all, constant, type Read, selectRaw } from '../../db/read'
import { can, type Scope } from '../../domain/core/access'
import type { AttentionItem } from '../../domain/core/attention'
import { reportPeriod } from '../../domain/sales/report-period'
import { type StockLevel, stockLevels } from '../catalog/stock/list-levels'
import type { Page } from '../core/paging'
import { type FirstRun, firstRun } from '../core/settings/first-run'
import type { Shop } from '../core/shop'
import { orderPage } from '../sales/orders/list-orders'
import { ORDER_VIEWS } from '../sales/orders/order-query'
import { offeredPayments } from '../sales/orders/payment-methods'
import type { Order } from '../sales/orders/schemas'
import { lastGoodBackup } from './backup-attention'
import { attention } from './list-attention'
import { type periodQuery, type SalesOverview, salesOverview } from './sales-overview'
import { type SetupProgress, setupProgress } from './setup-progress'
import { MOST_COUNTED } from './tally'

const LISTED = 5
// The index breaks ties by id, and sorting every low variant by name would read them all.
const MOST_COMPARED = 50

export type Dashboard = {
  attention: AttentionItem[]
  firstRun?: FirstRun
  setup?: SetupProgress
  sales?: SalesOverview
  toShip?: { page: Page<Order>; count: number }
  lowStock?: StockLevel[]
  /** When the newest verified backup was taken. */
  lastBackupAt?: string
}

function countToShip(): Read<number> {
  return selectRaw<{ count: number }>(sql`SELECT count(*) AS count FROM (SELECT 1 FROM orders
    WHERE status = 'open' AND payment_status <> 'refunded' AND fulfillment_status <> 'fulfilled' LIMIT ${MOST_COUNTED + 1})`).map(
    ([row]) => row?.count ?? 0,
  )
}

function lowestStock(atMost: number): Read<StockLevel[]> {
  const emptiestThenByName = (a: StockLevel, b: StockLevel): number =>
    (a.available ?? 0) - (b.available ?? 0) || a.name.localeCompare(b.name, 'en', { numeric: true })
  return stockLevels({ atMost, limit: MOST_COMPARED }).map(({ data }) =>
    data.toSorted(emptiestThenByName).slice(0, LISTED),
  )
}

/** Each part is loaded only for those who may see it. Sales name customers, so packing orders is not enough. */
export async function loadDashboard(shop: Shop, query: z.output<typeof periodQuery>): Promise<Dashboard> {
  const settings = await shop.settings()
  const offered = await offeredPayments(shop, settings)
  const period = reportPeriod(query, shop.now(), settings.timeZone)
  const only = <T>(scopes: Scope[], read: Read<T>): Read<T | undefined> =>
    scopes.every((scope) => can(shop.actor, scope)) ? read : constant(undefined)
  return shop.db.read(
    all({
      attention: attention(shop, settings, offered),
      firstRun: only(['settings:write'], firstRun()),
      setup: only(['settings:write'], setupProgress(settings, offered)),
      sales: only(['orders:read', 'customers:read'], salesOverview(period, settings.timeZone, query.rank)),
      toShip: only(
        ['orders:read'],
        all({ page: orderPage(shop, { ...ORDER_VIEWS.to_ship, limit: LISTED }), count: countToShip() }),
      ),
      lastBackupAt: only(['backup:read'], lastGoodBackup()),
      lowStock: only(['stock:read'], lowestStock(settings.lowStockThreshold)),
    }),
  )
}
