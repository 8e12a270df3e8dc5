import { each, type Read } from '../../db/read'
import type { AttentionItem } from '../../domain/core/attention'
import type { Shop } from '../core/shop'
import { countReturns } from '../sales/returns/list-returns'
import { MOST_COUNTED, tally } from './tally'

const WAITING_FOR = [
  ['requested', 'your answer'],
  ['received', 'a refund or a replacement'],
  ['approved', 'the items to arrive'],
] as const

export function returnAttention(shop: Shop): Read<AttentionItem[]> {
  const kinds = WAITING_FOR.map(([status, what]) =>
    countReturns(status, MOST_COUNTED + 1).map((count): AttentionItem[] => {
      const message = `${tally(count, 'return is', 'returns are')} waiting for ${what}.`
      return count > 0 ? [{ code: `return_${status}`, message, url: shop.paths.to('/admin/returns', { status }) }] : []
    }),
  )
  return each(kinds).map((items) => items.flat())
}
