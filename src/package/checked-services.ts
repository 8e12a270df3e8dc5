// The shop's own routes validate before they call a service. These do it for a project, with the API's schemas.

import type { z } from 'zod'
import * as adjusting from '../services/catalog/stock/adjust-stock'
import * as levels from '../services/catalog/stock/list-levels'
import * as movements from '../services/catalog/stock/list-movements'
import * as setting from '../services/catalog/stock/set-levels'
import { parse } from '../services/core/fields'
import type { Shop } from '../services/core/shop'
import { createCustomer as create } from '../services/people/customers/create-customer'
import { addAddress } from '../services/people/customers/edit-addresses'
import { listCustomers as customerPage } from '../services/people/customers/list-customers'
import { customerInput, customerPatch, customerQuery, savedAddressInput } from '../services/people/customers/schemas'
import { updateCustomer as update } from '../services/people/customers/update-customer'
import { cancelOrder as cancel } from '../services/sales/orders/cancel-order'
import { fulfillOrder as fulfill } from '../services/sales/orders/fulfill-order'
import { listOrders as orderPage } from '../services/sales/orders/list-orders'
import { orderSearchQuery } from '../services/sales/orders/order-query'
import { recordPayment as record } from '../services/sales/orders/record-payment'
import { refundOrder as refund } from '../services/sales/orders/refund-order'
import {
  cancelInput,
  fulfillmentInput,
  noteInput,
  orderPatch,
  paymentInput,
  refundInput,
} from '../services/sales/orders/schemas'
import { addNote } from '../services/sales/orders/timeline'
import { updateOrder as change } from '../services/sales/orders/update-order'

/** Where every field is optional, the input may be left out. */
type Input<Schema extends z.ZodType> =
  Record<string, never> extends z.input<Schema> ? [input?: z.input<Schema>] : [input: z.input<Schema>]

function checked<Schema extends z.ZodType, Result>(
  schema: Schema,
  service: (shop: Shop, input: z.output<Schema>) => Promise<Result>,
): (shop: Shop, ...input: Input<Schema>) => Promise<Result> {
  return async (shop, ...[input]) => service(shop, parse(schema, input ?? {}))
}

function checkedById<Schema extends z.ZodType, Result>(
  schema: Schema,
  service: (shop: Shop, id: string, input: z.output<Schema>) => Promise<Result>,
): (shop: Shop, id: string, ...input: Input<Schema>) => Promise<Result> {
  return async (shop, id, ...[input]) => service(shop, id, parse(schema, input ?? {}))
}

export const listOrders = checked(orderSearchQuery, orderPage)
export const updateOrder = checkedById(orderPatch, change)
export const recordPayment = checkedById(paymentInput, record)
export const fulfillOrder = checkedById(fulfillmentInput, fulfill)
export const refundOrder = checkedById(refundInput, refund)
export const cancelOrder = checkedById(cancelInput, cancel)
export const addOrderNote = checkedById(noteInput, addNote)

export const adjustStock = checked(adjusting.adjustmentInput, adjusting.adjustStock)
export const setStockLevels = checked(setting.levelsInput, setting.setStockLevels)
export const listStockLevels = checked(levels.levelQuery, levels.listStockLevels)
export const listStockMovements = checked(movements.movementQuery, movements.listMovements)

export const listCustomers = checked(customerQuery, customerPage)
export const createCustomer = checked(customerInput, create)
export const updateCustomer = checkedById(customerPatch, update)
export const addCustomerAddress = checkedById(savedAddressInput, addAddress)
