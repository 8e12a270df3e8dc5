import { z } from 'zod'
import { sumOf } from '../../../domain/core/shares'
import { chargeOf, discountOn } from '../../../domain/sales/documents'
import { requireNotImported } from '../../../domain/sales/imported-orders'
import { standingInvoice } from '../../../domain/sales/standing-invoice'
import { addressSchema } from '../../core/address'
import { timestamp } from '../../core/fields'
import type { Settings } from '../../core/settings/schemas'
import type { Shop } from '../../core/shop'
import { documentSchema, type IssuedDocument, sellerSchema } from '../books/document-schemas'
import { getOrderDocuments, presentDocument } from '../books/get-documents'
import { type Order, type OrderLine, orderSchema } from './schemas'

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
    number: z.int().meta({ description: "The order's number. The invoice's own is in `document`" }),
    issuedAt: timestamp.meta({ description: "When the order was placed. The invoice's own date is in `document`" }),
    seller: sellerSchema,
    buyer: z.object({ email: z.string(), address: addressSchema }),
    proForma: z.boolean().meta({ description: 'True until the order is paid or first shipped' }),
    document: documentSchema.nullable().meta({ description: 'The invoice that stands, once one is issued' }),
  })
  .meta({ id: 'Invoice' })

export type Invoice = z.output<typeof invoiceSchema>

function proForma(order: Order, { name, address, taxId, email }: Settings): Invoice {
  return {
    ...fromOrder.parse(order),
    issuedAt: order.createdAt,
    seller: { name, address, taxId, email },
    buyer: { email: order.email, address: order.billingAddress ?? order.shippingAddress },
    proForma: true,
    document: null,
  }
}

/** For a line that an edit has since taken off the order. */
const GONE = {
  variantId: '',
  productId: '',
  imageUrl: null,
  fulfilledQuantity: 0,
  fulfillableQuantity: 0,
  refundedQuantity: 0,
  returnedQuantity: 0,
  returnableQuantity: 0,
  refundableQuantity: 0,
}

/** The parties, lines and totals are the document's. What has been paid and shipped is as it is now. */
function asIssued(draft: Invoice, document: IssuedDocument): Invoice {
  const { seller, buyer, taxes, tax, total, pricesIncludeTax } = document
  const lines = document.lines
    .filter(({ kind }) => kind === 'line')
    .map((issued): OrderLine => {
      const { kind: _, lineId, unitPrice, ...frozen } = issued
      const now = draft.lines.find(({ id }) => id === lineId) ?? GONE
      return {
        ...now,
        ...frozen,
        id: lineId ?? '',
        unitPrice: unitPrice ?? 0,
        discount: discountOn(issued, pricesIncludeTax),
      }
    })
  const portions = document.lines.filter(({ kind }) => kind === 'shipping')
  const name = portions[0]?.name ?? draft.shippingMethod.name
  const shipping = {
    tax: sumOf(portions, (portion) => portion.tax),
    total: sumOf(portions, (portion) => portion.total),
  }
  const subtotal = sumOf(lines, ({ quantity, unitPrice }) => quantity * unitPrice)
  const discount = sumOf(lines, (line) => line.discount)
  return {
    ...draft,
    seller,
    buyer: { ...draft.buyer, address: { ...buyer, phone: draft.buyer.address.phone } },
    lines,
    shippingMethod: { id: draft.shippingMethod.id, name, tax: shipping.tax, total: shipping.total },
    totals: { subtotal, discount, shipping: chargeOf(shipping, pricesIncludeTax), tax, total },
    taxes,
    proForma: false,
    document,
  }
}

export async function getInvoice(shop: Shop, id: string, token: string | undefined): Promise<Invoice> {
  const { order, documents, reader } = await getOrderDocuments(shop, id, token)
  const draft = proForma(requireNotImported(order), await shop.settings())
  const issued = standingInvoice(documents)
  return issued ? asIssued(draft, presentDocument(shop.paths, issued, reader)) : draft
}
