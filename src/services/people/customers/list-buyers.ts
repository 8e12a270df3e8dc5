// Customers with an account and guests, as one list.
import { z } from 'zod'
import { invalid } from '../../../domain/core/errors'
import { decodeCursor, encodeCursor, type Page } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { getCustomer } from './get-customer'
import { findGuests, getGuest, isGuestId } from './guests'
import { listCustomers } from './list-customers'
import { customerQuery, customerSchema } from './schemas'

export const buyerQuery = customerQuery.extend({
  guests: z.enum(['exclude', 'include', 'only']).optional().meta({
    description: 'Those who have ordered and have no account. They are left out by default',
  }),
})

export const buyerSchema = customerSchema
  .extend({ isGuest: z.literal(true).optional().meta({ description: 'Only on a guest, who cannot be changed' }) })
  .meta({ id: 'CustomerOrGuest' })

export type Buyer = z.output<typeof buyerSchema>

const NO_END = Number.MAX_SAFE_INTEGER
const NO_ACCOUNTS: Page<Buyer> = { data: [], next: null }

/** Newest first. The cursor holds a place in each of the two lists. */
export async function listBuyers(shop: Shop, query: z.output<typeof buyerQuery>): Promise<Page<Buyer>> {
  const { q, limit, guests: wanted = 'exclude' } = query
  if (wanted === 'exclude') return listCustomers(shop, query)
  if (query.updatedSince) throw invalid('guests', 'Cannot be used with "updatedSince". Follow guests by their orders.')
  const [time, id, before] = decodeCursor(query.cursor, 'number', 'string', 'number') ?? [NO_END, '', NO_END]
  const [accounts, { guests, stoppedAt }] = await Promise.all([
    wanted === 'only' ? NO_ACCOUNTS : listCustomers(shop, { q, limit, cursor: encodeCursor([time, id]) }),
    findGuests(shop, { before, q, count: limit + 1 }),
  ])

  const data: Buyer[] = []
  const place = { time, id, before }
  while (data.length < limit) {
    const [account, listed] = [accounts.data[0], guests[0]]
    if (listed && (!account || listed.at > Date.parse(account.createdAt))) {
      data.push(listed.guest)
      place.before = listed.number
      guests.shift()
    } else if (account) {
      data.push(account)
      Object.assign(place, { time: Date.parse(account.createdAt), id: account.id })
      accounts.data.shift()
    } else break
  }
  if (guests.length === 0) place.before = stoppedAt ?? 0
  const hasMore = place.before > 0 || accounts.data.length > 0 || accounts.next !== null
  return { data, next: hasMore ? encodeCursor([place.time, place.id, place.before]) : null }
}

export function getBuyer(shop: Shop, id: string): Promise<Buyer> {
  return isGuestId(id) ? getGuest(shop, id) : getCustomer(shop, id)
}
