import { z } from 'zod'
import { email, timestamp } from '../../core/fields'
import { orderSchema } from '../../sales/orders/schemas'
import { customerSchema } from '../customers/schemas'

export const personInput = z.strictObject({ email })

export const erasureSchema = z
  .object({
    id: z.string(),
    customerIds: z.array(z.string()).meta({ description: 'The accounts, which are gone' }),
    orderIds: z.array(z.string()).meta({ description: 'The orders, which stay without their personal details' }),
    createdAt: timestamp,
  })
  .meta({ id: 'Erasure' })

const records = (description: string) => z.array(z.record(z.string(), z.unknown())).meta({ description })

export const personalDataSchema = z
  .object({
    email: z.string(),
    exportedAt: timestamp,
    customer: z.union([customerSchema, z.null()]),
    orders: z.array(orderSchema),
    returns: records("The orders' returns, with their reasons"),
    withdrawals: records('What was declared in the withdrawal form'),
    documents: records('Invoices and credit notes, as they were issued'),
    carts: records('With what was typed into the checkout page'),
    emails: records('What the outbox still holds for this address'),
    history: records("The audit log's entries about the account and the orders, with staff's notes"),
  })
  .meta({ id: 'PersonalData' })

export type Erasure = z.output<typeof erasureSchema>
export type PersonalData = z.output<typeof personalDataSchema>

declare module '../../core/events' {
  interface Events {
    'customer.erased': Erasure
  }
}
