import type { Scope } from '../../../domain/core/access'
import type { Shop } from '../../core/shop'
import { exportCustomers } from './export-customers'
import { exportOrders } from './export-orders'
import { exportProducts } from './export-products'

export const CSV_TYPE = 'text/csv; charset=utf-8'

export type Export = {
  file: `${'products' | 'orders' | 'customers'}.csv`
  scope: Scope
  holds: string
  open(shop: Shop): Promise<ReadableStream<Uint8Array>>
}

export const EXPORTS: Export[] = [
  {
    file: 'products.csv',
    scope: 'catalog:read',
    holds: "Every product and variant, in Shopify's format",
    open: exportProducts,
  },
  { file: 'orders.csv', scope: 'orders:read', holds: 'Every order, with a row for each line', open: exportOrders },
  {
    file: 'customers.csv',
    scope: 'customers:read',
    holds: 'Every customer, with a row for each address',
    open: exportCustomers,
  },
]
