// The steps of a return that move neither stock nor money.
import type { ReturnAction } from '../../../domain/sales/returns'
import type { Shop } from '../../core/shop'
import { changeOrder } from '../orders/order-writes'
import { planReturn, type ReturnKey, returnAfter } from './return-writes'
import type { ApprovalInput, DeclineInput, Return } from './schemas'

type Answer = { instructions?: string | null; declineReason?: string }

function answer(shop: Shop, { id, returnId }: ReturnKey, action: ReturnAction, words: Answer = {}): Promise<Return> {
  return changeOrder(shop, id, (order) => {
    const answered = { ...returnAfter(order, returnId, action), ...words }
    const note = words.instructions ?? words.declineReason
    return { ...planReturn(shop, order, answered, { note }), changesCatalog: false }
  })
}

export function approveReturn(shop: Shop, key: ReturnKey, { instructions }: ApprovalInput): Promise<Return> {
  return answer(shop, key, 'approve', { instructions: instructions || null })
}

export function declineReturn(shop: Shop, key: ReturnKey, { reason }: DeclineInput): Promise<Return> {
  return answer(shop, key, 'decline', { declineReason: reason })
}

export function cancelReturn(shop: Shop, key: ReturnKey): Promise<Return> {
  return answer(shop, key, 'cancel')
}
