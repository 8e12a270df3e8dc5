// What the pages say about an order's money, worked out from the amounts that the API shows.

type Settled = {
  status: string
  totals: { total: number }
  amountPaid: number
  amountRefunded: number
  amountDue: number
  amountOwed: number
  lines: { fulfillableQuantity: number }[]
}

/** The part of the total that no longer counts: what was canceled, returned, refunded or given as goodwill. */
export function creditedOf({ totals, amountPaid, amountRefunded, amountDue, amountOwed }: Settled): number {
  return Math.max(0, totals.total - (amountPaid - amountRefunded + amountDue - amountOwed))
}

/** What is owed for a return that has just arrived may yet go toward a replacement, so the buyer is promised nothing. */
export function refundToCome({ amountOwed, returns }: { amountOwed: number; returns: { status: string }[] }): number {
  return returns.some(({ status }) => status === 'received') ? 0 : amountOwed
}

/** As after a refund in the provider's dashboard, which names no items and so cancels none. */
export function isRefundedButUnshipped({ status, amountPaid, amountRefunded, amountDue, lines }: Settled): boolean {
  const isAllPaidBack = amountPaid > 0 && amountRefunded === amountPaid && amountDue === 0
  return status === 'open' && isAllPaidBack && lines.some(({ fulfillableQuantity }) => fulfillableQuantity > 0)
}
