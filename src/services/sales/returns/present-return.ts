import { progressOf } from '../../../domain/sales/order-progress'
import { refundableUnits } from '../../../domain/sales/refunds'
import { returnableUnits } from '../../../domain/sales/returns'
import { toTimestamp } from '../../core/fields'
import type { StoredLine, StoredOrder, StoredReturn } from '../orders/stored-order'
import type { Return, returnLineFields } from './schemas'

export function presentReturn(order: StoredOrder, stored: StoredReturn): Return {
  return {
    ...stored,
    orderNumber: order.number,
    lines: stored.lines.map(({ exchanged: _, ...part }) => ({
      ...part,
      name: order.lines.find(({ id }) => id === part.lineId)?.name ?? '',
    })),
    createdAt: toTimestamp(stored.createdAt),
    updatedAt: toTimestamp(stored.updatedAt),
  }
}

export function returnFieldsOf(order: StoredOrder, line: StoredLine): Record<keyof typeof returnLineFields, number> {
  return {
    returnedQuantity: progressOf(order, line).returned,
    returnableQuantity: returnableUnits(order, line),
    refundableQuantity: refundableUnits(order, line),
  }
}
