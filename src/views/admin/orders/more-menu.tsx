import type { FC } from 'hono/jsx'
import { allows } from '../../../domain/sales/order-states'
import { useView } from '../../view'
import { useCan } from '../kit/permissions'
import type { OfOrder } from './parts'

/** The order's rarer actions. Each is a page below the order's own. */
export const MoreMenu: FC<OfOrder> = ({ order }) => {
  const { paths } = useView()
  const mayChange = useCan('orders:write')
  const actions: [label: string, page: string, isOffered: boolean][] = [
    ['Packing slip', 'packing-slip', order.status !== 'canceled'],
    ['Edit order', 'edit', mayChange && order.status === 'open'],
    [
      'Start a return',
      'returns/new',
      mayChange && order.lines.some(({ returnableQuantity }) => returnableQuantity > 0),
    ],
    ['Cancel order', 'cancel', mayChange && allows(order.status, 'cancel')],
  ]
  const offered = actions.filter(([, , isOffered]) => isOffered)
  if (offered.length === 0) return null
  return (
    <details class="more-menu">
      <summary class="button secondary">More</summary>
      <ul>
        {offered.map(([label, page]) => (
          <li>
            <a href={paths.admin('orders', order.id, ...page.split('/'))}>{label}</a>
          </li>
        ))}
      </ul>
    </details>
  )
}
