import { toDecimal } from '../../../../domain/core/money'
import { BadCell, textOf } from '../../../../domain/transfer/imports/person-cells'
import {
  addsUp,
  ORDER_COLUMNS,
  type OrderColumn,
  type PastOrder,
  readShopifyOrder,
} from '../../../../domain/transfer/imports/shopify-order'
import { type Checked, type Checking, type FileKind, type KindRow, warnOnce } from './kind'
import { importedAmong, savePastOrders } from './save-past-orders'

function readOrder(
  rows: KindRow<OrderColumn>[],
  timeZone: string,
  { problems }: Checking,
): { row: number; order: PastOrder }[] {
  const row = rows[0]?.row ?? 0
  try {
    return [
      {
        row,
        order: readShopifyOrder(
          rows.map(({ cells }) => cells),
          timeZone,
        ),
      },
    ]
  } catch (error) {
    if (!(error instanceof BadCell)) throw error
    problems.errors.push({ row, column: error.column, message: error.message })
    return []
  }
}

export const ordersFile: FileKind<OrderColumn, PastOrder> = {
  headers: Object.fromEntries(ORDER_COLUMNS.map((column) => [column, [column]])) as Record<OrderColumn, string[]>,
  needs: 'the columns of Shopify\'s export of orders, such as "Name", "Total" and "Lineitem name"',
  recognizes: (has) => has('Name') && has('Total') && has('Lineitem name'),
  groupBy: (cells) => textOf(cells.Name),

  async check(groups, checking) {
    const { shop, problems } = checking
    const { timeZone } = await shop.settings()
    const wanted = groups.flatMap((rows) => readOrder(rows, timeZone, checking))
    const stored = await shop.db.read(importedAmong(wanted.map(({ order }) => order)))
    return wanted.flatMap(({ row, order }): Checked<PastOrder>[] => {
      const { importedName: name, email, currency, total, paymentStatus, lines } = order
      const known = stored.get(name)
      const warn = (message: string): number => problems.warnings.push({ row, message })
      if (known && known.createdAt !== order.createdAt) {
        const message = `Another order called ${name}, placed at a different time, has been imported. Give this one a prefix.`
        problems.errors.push({ row, column: 'Name', message })
        return []
      }
      if (
        known &&
        (known.total !== total ||
          known.paymentStatus !== paymentStatus ||
          known.amountRefunded !== order.amountRefunded)
      ) {
        warn(`${name} has changed since it was imported. It stays as it was.`)
      }
      if (!known && !addsUp(order)) {
        warn(`The lines of ${name} do not add up to its total, as after an edit or a tip. The file's total is kept.`)
      }
      if (!known && !order.isCanceled && (paymentStatus === 'pending' || lines.some((line) => !line.isFulfilled))) {
        warnOnce(
          checking,
          row,
          'Some orders are unpaid or not fulfilled. They come in as closed history, so finish them in Shopify.',
        )
      }
      const after = {
        email,
        total: `${toDecimal(total, currency)} ${currency}`,
        payment: paymentStatus,
        lines: lines.length,
      }
      return [{ row, subject: name, before: known && after, after, item: order }]
    })
  },

  write: savePastOrders,
}
