import { toShopAmount } from '../../../domain/core/currencies'
import { visibleMetadata } from '../../../domain/core/metadata'
import { sumOf } from '../../../domain/core/shares'
import { fittedTo } from '../../../domain/sales/applied-discounts'
import { amountDue, amountOwed } from '../../../domain/sales/balance'
import { NOTHING_BOOKED, post } from '../../../domain/sales/books'
import { payableSession } from '../../../domain/sales/card-payment'
import { withCarrierLink } from '../../../domain/sales/carriers'
import { manualPaymentIn } from '../../../domain/sales/manual-payment'
import { progressOf } from '../../../domain/sales/order-progress'
import { isHeld } from '../../../domain/sales/payment-problems'
import { vatIdStatus } from '../../../domain/sales/tax-treatment'
import { toTimestamp } from '../../core/fields'
import type { Settings } from '../../core/settings/schemas'
import type { Shop } from '../../core/shop'
import { presentReturn, returnFieldsOf } from '../returns/present-return'
import type { Order, OrderLine, Payment, PlacedOrder, Refund } from './schemas'
import type { StoredLine, StoredOrder, StoredPayment, StoredRefund } from './stored-order'

export function presentRecord<Stored extends { createdAt: number }>(
  record: Stored,
): Omit<Stored, 'createdAt'> & { createdAt: string } {
  return { ...record, createdAt: toTimestamp(record.createdAt) }
}

export function presentPayment({ disputes: _, ...payment }: StoredPayment): Payment {
  return presentRecord(payment)
}

export function presentDisputes({ payments }: StoredOrder): Order['disputes'] {
  return payments.flatMap(({ id: paymentId, disputes }) =>
    disputes.map((dispute) => ({ ...presentRecord(dispute), paymentId, respondBy: toTimestamp(dispute.respondBy) })),
  )
}

export function presentRefund({ goodwill: _goodwill, ...refund }: StoredRefund): Refund {
  return {
    ...presentRecord(refund),
    held: isHeld(refund),
    lines: refund.lines.map(({ released: _, kept: __, ...line }) => line),
  }
}

function presentLine(shop: Shop, order: StoredOrder, stored: StoredLine): OrderLine {
  const { orderId: _, position: __, levies: ___, ...line } = stored
  const { fulfilled, toShip, refunds } = progressOf(order, stored)
  return {
    ...line,
    imageUrl: line.imageUrl && shop.paths.to(line.imageUrl),
    fulfilledQuantity: fulfilled,
    fulfillableQuantity: toShip,
    refundedQuantity: sumOf(refunds, ({ quantity }) => quantity),
    ...returnFieldsOf(order, stored),
    ...(order.importedName && { fulfillableQuantity: 0, returnableQuantity: 0, refundableQuantity: 0 }),
  }
}

/** What the buyer paid for shipping, with its tax. */
export function shippingTotalOf(order: StoredOrder): number {
  return order.shipping + (order.pricesIncludeTax ? 0 : order.shippingTax)
}

function presentTreatment(
  { taxTreatment, shippingAddress }: StoredOrder,
  { country }: Settings,
): Pick<Order, 'taxExemption' | 'vatId' | 'vatIdStatus' | 'vatCheck'> {
  const { exemption = null, vatId = null, vatCheck = null } = taxTreatment ?? {}
  const status = vatIdStatus({ vatId, vatCheck }, country, shippingAddress.country)
  return {
    taxExemption: exemption,
    vatId,
    // The address of a closed order can be corrected without changing how it was taxed.
    vatIdStatus: exemption === 'reverse_charge' ? exemption : status === 'reverse_charge' ? 'not_applicable' : status,
    vatCheck:
      vatCheck?.status === 'valid'
        ? { requestIdentifier: vatCheck.requestIdentifier, checkedAt: toTimestamp(vatCheck.checkedAt) }
        : null,
  }
}

function presentConversion(order: StoredOrder): Order['inShopCurrency'] {
  const { conversion, tax, total, amountPaid, amountRefunded } = order
  if (!conversion) return null
  const own = (amount: number): number => toShopAmount(amount, conversion)
  // Money is worth what the books make it, as in the reports. An order that is being changed is not yet in them.
  const parts = amountPaid > 0 && !order.importedName ? post(order, order.booked ?? NOTHING_BOOKED).booked.parts : []
  const asBooked = (kind: 'payment' | 'refund', amount: number): number => {
    const booked = parts.filter((part) => part.kind === kind)
    return sumOf(booked, (part) => part.own?.total ?? 0) + own(amount - sumOf(booked, (part) => part.total))
  }
  const amounts = {
    tax: own(tax),
    total: own(total),
    amountPaid: asBooked('payment', amountPaid),
    amountRefunded: asBooked('refund', amountRefunded),
  }
  return { currency: conversion.from, rate: conversion.rate, ...amounts }
}

/** Names each field, so that the token, or a column added later, cannot slip out. */
export function presentOrder(shop: Shop, order: StoredOrder, settings: Settings): Order {
  const { subtotal, discount, shipping, tax, total } = order
  const imported = order.importedName ? { name: order.importedName, number: order.importedNumber ?? 0 } : null
  const due = imported ? 0 : amountDue(order)
  const isManual = order.paymentMethod === 'manual'
  return {
    id: order.id,
    number: order.number,
    imported,
    version: order.version,
    status: order.status,
    paymentStatus: order.paymentStatus,
    fulfillmentStatus: order.fulfillmentStatus,
    cancelReason: order.cancelReason,
    currency: order.currency,
    pricesIncludeTax: order.pricesIncludeTax,
    lines: order.lines.map((line) => presentLine(shop, order, line)),
    totals: { subtotal, discount, shipping, tax, total },
    taxes: order.taxes,
    ...presentTreatment(order, settings),
    inShopCurrency: presentConversion(order),
    discountCode: order.discountCode,
    discounts: fittedTo(discount, order.discounts),
    email: order.email,
    customerId: order.customerId,
    language: order.language,
    note: order.note,
    metadata: visibleMetadata(shop.actor, order.metadata),
    shippingAddress: order.shippingAddress,
    billingAddress: order.billingAddress,
    shippingMethod: {
      id: order.shippingMethodId,
      name: order.shippingMethodName,
      tax: order.shippingTax,
      total: shippingTotalOf(order),
    },
    pickup: order.pickup && { ...order.pickup, readyAt: toTimestamp(order.pickup.readyAt) },
    paymentMethod: order.paymentMethod,
    ...(isManual && order.manualPaymentName && { paymentMethodName: order.manualPaymentName }),
    paymentInstructions: isManual && due > 0 ? manualPaymentIn(settings, order.language).paymentInstructions : null,
    paymentUrl: payableSession(order, shop.now())?.url ?? null,
    amountPaid: order.amountPaid,
    amountRefunded: order.amountRefunded,
    amountDue: due,
    amountOwed: imported ? 0 : amountOwed(order),
    holdExpiresAt: toTimestamp(order.holdExpiresAt),
    payments: order.payments.map(presentPayment),
    fulfillments: order.fulfillments.map(withCarrierLink).map(presentRecord),
    refunds: order.refunds.map(presentRefund),
    returns: order.returns.map((one) => presentReturn(order, one)),
    disputes: presentDisputes(order),
    ...(order.hasOpenWithdrawal && { hasOpenWithdrawal: true }),
    createdAt: toTimestamp(order.createdAt),
    updatedAt: toTimestamp(order.updatedAt),
  }
}

/** For events, whose listeners get the hidden metadata whoever made the change. */
export function presentWholeOrder(shop: Shop, order: StoredOrder, settings: Settings): Order {
  return { ...presentOrder(shop, order, settings), metadata: order.metadata }
}

/** For the buyer's eyes only. */
export function presentOwnOrder(shop: Shop, order: StoredOrder, settings: Settings): PlacedOrder {
  return { ...presentOrder(shop, order, settings), token: order.token }
}
