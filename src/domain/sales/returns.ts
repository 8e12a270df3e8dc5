import { DAY_MS } from '../core/durations'
import { refused } from '../core/errors'
import { sumOf } from '../core/shares'
import { type LineQuantity, type OrderRecords, progressOf, type ReturnLine, type SoldLine } from './order-progress'

export const RETURN_STATUSES = ['requested', 'approved', 'received', 'completed', 'declined', 'canceled'] as const
export type ReturnStatus = (typeof RETURN_STATUSES)[number]

export type ReturnAction = 'approve' | 'decline' | 'receive' | 'refund' | 'replace' | 'cancel'

/** A parcel may arrive before anyone has answered the request, or in several parts. */
const TRANSITIONS: Record<ReturnStatus, Partial<Record<ReturnAction, ReturnStatus>>> = {
  requested: { approve: 'approved', decline: 'declined', receive: 'received' },
  approved: { receive: 'received', cancel: 'canceled' },
  received: { receive: 'received', refund: 'completed', replace: 'completed' },
  completed: {},
  declined: {},
  canceled: {},
}

export function isOpenReturn({ status }: { status: ReturnStatus }): boolean {
  return Object.keys(TRANSITIONS[status]).length > 0
}

function returnAllows(status: ReturnStatus, action: ReturnAction): boolean {
  return action in TRANSITIONS[status]
}

/** The status after an action. Throws a 409 where the table has none. */
export function returnTransition(status: ReturnStatus, action: ReturnAction): ReturnStatus {
  const next = TRANSITIONS[status][action]
  if (next) return next
  const isEarly = isOpenReturn({ status }) && returnAllows('received', action)
  const because = isEarly ? 'nothing has been received yet' : `it is ${status}`
  throw refused(`return_${status}`, `You cannot ${action} this return, because ${because}.`)
}

type Returnable = Omit<OrderRecords, 'returns'> & { returns: { status: ReturnStatus; lines: ReturnLine[] }[] }

/** Units that an open return still waits for. */
export function awaitedUnits({ returns }: Pick<Returnable, 'returns'>, line: SoldLine): number {
  const parts = returns.filter(isOpenReturn).flatMap(({ lines }) => lines)
  return sumOf(parts, ({ lineId, quantity, received }) => (lineId === line.id ? quantity - received : 0))
}

export function returnableUnits(order: Returnable, line: SoldLine): number {
  return Math.max(0, progressOf(order, line).withBuyer - awaitedUnits(order, line))
}

export type ReturnPolicy = { returnRequests: boolean; returnWindowDays: number }
type Parcel = { lines: LineQuantity[]; createdAt: number | string }

/** How many of a line's units shipped recently enough for the buyer to ask. Each parcel has its own window. */
export function unitsInWindow(parcels: Parcel[], lineId: string, policy: ReturnPolicy, now: number): number {
  const since = now - policy.returnWindowDays * DAY_MS
  const parts = parcels.filter(({ createdAt }) => new Date(createdAt).getTime() >= since).flatMap(({ lines }) => lines)
  return sumOf(parts, (part) => (part.lineId === lineId ? part.quantity : 0))
}
