import { sql } from 'drizzle-orm'
import { param } from '../../../db/statement'
import { type EventQuery, ShopEvent } from '../../core/events'
import type { Customer } from './schemas'

const WITH_STORED_METADATA: EventQuery = {
  data: () =>
    sql`json_set(${param('customer')}, '$.metadata', json((SELECT metadata FROM customers WHERE id = ${param('id')})))`,
}

/** For a customer as they see themselves. Listeners get the metadata that is hidden from them too. */
export function customerUpdated(customer: Customer): ShopEvent {
  const params = { customer: JSON.stringify(customer), id: customer.id }
  return new ShopEvent('customer.updated', { query: WITH_STORED_METADATA, params })
}
