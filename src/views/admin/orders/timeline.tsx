import type { FC } from 'hono/jsx'
import type { CancelReason } from '../../../domain/sales/order-states'
import { providerName } from '../../../domain/sales/payment-methods'
import type { Order } from '../../../services/sales/orders/schemas'
import type { TimelineEntry } from '../../../services/sales/orders/timeline'
import { TextArea } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { EditForm } from '../kit/actions'
import { Panel, Time } from '../kit/page'
import { IfAllowed } from '../kit/permissions'
import { counted, toWords } from '../kit/words'

const CANCELLATIONS: Record<CancelReason, string> = {
  buyer: 'Canceled by the buyer',
  replaced: 'Canceled, because the buyer left the payment page and ordered again',
  staff: 'Canceled',
  returned: 'Canceled, with everything returned to stock',
  refunded: 'Canceled, as everything was refunded before shipping',
  expired: 'Canceled, as it was not paid in time',
  payment_failed: 'Canceled, as the payment failed',
}

type Details = TimelineEntry['details']

const DETAIL_NAMES = {
  email: 'email',
  shippingAddress: 'shipping address',
  billingAddress: 'billing address',
  note: "buyer's note",
}

function changedDetails(details: Details): string {
  const names = Object.entries(DETAIL_NAMES).flatMap(([field, name]) => (field in details ? name : []))
  return names.length > 0
    ? `Changed the ${new Intl.ListFormat('en').format(names)}`
    : "The order's details were changed"
}

/** An erasure leaves a text in the place of the items. */
function editInWords({ items, shippingMethod, total, returnId }: Details, money: (amount: number) => string): string {
  const changed: { name: string; units: number }[] = Array.isArray(items) ? items : []
  const changes = changed.map(({ name, units }) => `${units > 0 ? 'added' : 'removed'} ${Math.abs(units)} × ${name}`)
  if (shippingMethod) changes.push(`shipping by ${shippingMethod}`)
  if (typeof total === 'number' && !returnId) changes.push(`total now ${money(total)}`)
  return `${returnId ? 'Exchange' : 'Order edited'}${changes.length > 0 ? `: ${changes.join(', ')}` : ''}`
}

function headline({ type, details }: TimelineEntry, money: (amount: number) => string, { pickup }: Order): string {
  const amount = typeof details.amount === 'number' ? money(details.amount) : ''
  const units = (count: unknown): string => counted(Number(count), 'unit')
  const { method } = details
  const through = typeof method === 'string' && method !== 'manual' ? ` through ${providerName(method)}` : ''
  switch (type) {
    case 'created':
      return details.acceptedTerms ? 'Order placed, with the box for the terms ticked' : 'Order placed'
    case 'paid':
      return `${amount} received${through}`
    case 'fulfilled':
      return `${details.units ? units(details.units) : 'Order'} ${pickup ? 'picked up' : 'shipped'}${details.trackingNumber ? `: ${details.trackingNumber}` : ''}`
    case 'refunded':
      return `${amount} ${through ? `to be refunded${through}` : 'refunded'}${details.restocked ? `, ${units(details.restocked)} back in stock` : ''}`
    case 'canceled':
      return CANCELLATIONS[details.reason as CancelReason] ?? 'Canceled'
    case 'refund_released':
      return `The held refund of ${amount} is to be sent`
    case 'dispute_needs_response':
      return `${amount} disputed by the buyer`
    case 'updated':
      return changedDetails(details)
    case 'edited':
      return editInWords(details, money)
    case 'tracking_updated':
      return `Tracking changed${details.trackingNumber ? `: ${details.trackingNumber}` : ''}`
    case 'payment_link_sent':
      return `A link to pay ${amount} was emailed`
    case 'payment_link_made':
      return `A link to pay ${amount} was made`
    case 'return_requested':
      return `Return of ${units(details.units)} requested`
    case 'return_approved':
      return details.units ? `Return of ${units(details.units)} started` : 'Return approved'
    case 'return_received':
      return `${units(details.units)} came back${details.restocked ? `, ${details.restocked} put in stock` : ''}`
    case 'noted':
      return 'Note'
    default:
      return toWords(type) + (amount && `: ${amount}`) + (details.reason ? ` (${details.reason})` : '')
  }
}

export const Timeline: FC<{ order: Order; entries: TimelineEntry[]; form?: FormState }> = ({
  order,
  entries,
  form,
}) => {
  const { paths, money } = useView()
  return (
    <Panel title="Timeline">
      <IfAllowed scope="orders:write">
        <EditForm action={paths.admin('orders', order.id, 'notes')} state={form} submit="Add note" look="secondary">
          <TextArea name="note" label="Note for staff" rows={2} required />
        </EditForm>
      </IfAllowed>
      <ol class="timeline">
        {entries.toReversed().map((entry) => (
          <li>
            <p>{headline(entry, (amount) => money(amount, order.currency), order)}</p>
            {typeof entry.details.note === 'string' && entry.details.note && (
              <p class="lines remark">{entry.details.note}</p>
            )}
            <p class="muted">
              <Time at={entry.at} /> · {entry.actor}
            </p>
          </li>
        ))}
      </ol>
    </Panel>
  )
}
