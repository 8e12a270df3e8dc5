import { z } from 'zod'
import { isDay } from '../../../domain/core/zoned-time'
import { line } from '../../core/fields'
import { orderQuery } from './schemas'

const day = z.string().refine(isDay, 'Must be a real date, such as 2027-02-28.').optional()

/** What staff may ask of the list of orders. */
export const orderSearchQuery = orderQuery.extend({
  q: line(254).optional().meta({
    description: "An order's number, an email address or its beginning, a name, phone, product, SKU or tracking number",
  }),
  from: day.meta({ description: "Placed on or after this day in the shop's time zone, such as `2027-02-01`" }),
  to: day.meta({ description: 'Placed on or before this day' }),
  balance: z.enum(['due', 'owed']).optional().meta({ description: 'Only those with an `amountDue`, or `amountOwed`' }),
})

export type OrderSearchQuery = z.output<typeof orderSearchQuery>

/** The tabs of the admin's list. */
export const ORDER_VIEWS = {
  to_ship: {
    status: ['open'],
    paymentStatus: ['pending', 'partially_paid', 'paid', 'partially_refunded'],
    fulfillmentStatus: ['unfulfilled', 'partial'],
  },
  unpaid: { balance: 'due' },
  refund_owed: { balance: 'owed' },
  completed: { status: ['completed'] },
  canceled: { status: ['canceled'] },
} satisfies Record<string, Partial<OrderSearchQuery>>
