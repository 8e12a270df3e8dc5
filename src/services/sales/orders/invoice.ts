import { z } from 'zod'
import { addressSchema } from '../../core/address'
import { timestamp } from '../../core/fields'
import type { Settings } from '../../core/settings/schemas'
import type { Shop } from '../../core/shop'
import { getOrderWithToken } from './get-order'
import { type Order, orderSchema } from './schemas'

const fromOrder = orderSchema.pick({
  number: true,
  status: true,
  currency: true,
  pricesIncludeTax: true,
  lines: true,
  shippingAddress: true,
  shippingMethod: true,
  discountCode: true,
  totals: true,
  taxes: true,
  amountPaid: true,
  amountRefunded: true,
  amountDue: true,
  paymentInstructions: true,
})

export const invoiceSchema = fromOrder
  .extend({
    issuedAt: timestamp,
    seller: z.object({ name: z.string(), address: z.string(), taxId: z.string(), email: z.string().nullable() }),
    buyer: z.object({ email: z.string(), address: addressSchema }),
  })
  .meta({ id: 'Invoice' })

export type Invoice = z.output<typeof invoiceSchema>

function toInvoice(order: Order, { name, address, taxId, email }: Settings): Invoice {
  return {
    ...fromOrder.parse(order),
    issuedAt: order.createdAt,
    seller: { name, address, taxId, email },
    buyer: { email: order.email, address: order.billingAddress ?? order.shippingAddress },
  }
}

export async function getInvoice(shop: Shop, id: string, token: string | undefined): Promise<Invoice> {
  return toInvoice(await getOrderWithToken(shop, id, token), await shop.settings())
}
