import { invalid, refused } from '../../../domain/core/errors'
import { sumOf } from '../../../domain/core/shares'
import { progressOf } from '../../../domain/sales/order-progress'
import { moveStock } from '../../catalog/stock/move-stock'
import type { Shop } from '../../core/shop'
import { changeOrder, lineOf, unitsMoved } from '../orders/order-writes'
import type { StoredLine, StoredOrder, StoredReturn } from '../orders/stored-order'
import { planReturn, type ReturnKey, returnAfter } from './return-writes'
import type { ReceiptInput, Return } from './schemas'

type Arrival = { line: StoredLine; received: number; restocked: number }

function arrivalsOf(order: StoredOrder, { lines }: StoredReturn, input: ReceiptInput): Arrival[] {
  const awaited = lines.map(({ lineId, quantity, received }) => ({ lineId, quantity: quantity - received }))
  const arrived: ReceiptInput['lines'] = input.lines ?? awaited.filter(({ quantity }) => quantity > 0)
  if (arrived.length === 0) throw refused('already_received', 'Everything in this return has been received.')
  return arrived.map(({ restock = input.restock, ...part }, index) => {
    const line = lineOf(order, part, index)
    const left = awaited.find(({ lineId }) => lineId === line.id)?.quantity
    if (left === undefined) throw invalid(`lines.${index}.lineId`, 'Is not a line of this return.')
    if (part.quantity > left) {
      throw refused('already_received', `"${line.name}" has ${left} left to receive.`, { lineId: line.id })
    }
    const { withBuyer } = progressOf(order, line)
    if (part.quantity > withBuyer) {
      const message = `"${line.name}" has been refunded or restocked meanwhile, and has ${withBuyer} left to receive.`
      throw refused('already_refunded', message, { lineId: line.id })
    }
    return { line, received: part.quantity, restocked: restock ? part.quantity : 0 }
  })
}

/** What has arrived leaves the order's balance and the sales at once, before any money moves. */
export function receiveReturn(shop: Shop, { id, returnId }: ReturnKey, input: ReceiptInput): Promise<Return> {
  return changeOrder(shop, id, (order) => {
    const open = returnAfter(order, returnId, 'receive')
    const arrivals = arrivalsOf(order, open, input)
    const lines = open.lines.map((part) => {
      const { received = 0, restocked = 0 } = arrivals.find(({ line }) => line.id === part.lineId) ?? {}
      return { ...part, received: part.received + received, restocked: part.restocked + restocked }
    })
    const details = {
      units: sumOf(arrivals, ({ received }) => received),
      restocked: sumOf(arrivals, ({ restocked }) => restocked),
    }
    const step = planReturn(shop, order, { ...open, lines }, details)
    const movements = arrivals.map(({ line, restocked }) => unitsMoved('return', line, restocked))
    return { ...step, statements: [...step.statements, ...moveStock(shop, movements)] }
  })
}
