import type { FC } from 'hono/jsx'
import type { ReturnStatus } from '../../../domain/sales/returns'
import { partsOfRefund } from '../../../domain/sales/split-refunds'
import type { Return } from '../../../services/sales/returns/schemas'
import { useView } from '../../view'
import { ConfirmButton } from '../kit/actions'
import { Badge, Facts, Panel, type Tone } from '../kit/page'
import { IfAllowed } from '../kit/permissions'
import { toWords } from '../kit/words'
import { type OfOrder, Step } from '../orders/parts'

export type OfReturn = { one: Return }

const TONES: Partial<Record<ReturnStatus, Tone>> = {
  requested: 'attention',
  approved: 'info',
  received: 'attention',
  completed: 'good',
}

export const ReturnBadge: FC<OfReturn> = ({ one }) => <Badge tone={TONES[one.status]}>{toWords(one.status)}</Badge>

export const ReturnFacts: FC<OfOrder & OfReturn> = ({ order, one }) => {
  const text = (lines: (string | null)[]): string => lines.filter(Boolean).join('\n')
  const nameOf = (lineId: string): string | undefined => order.lines.find(({ id }) => id === lineId)?.name
  const refunds = partsOfRefund(order.refunds, one.refundId).map(
    ({ amount, status }) => `${useView().money(amount, order.currency)}${status === 'succeeded' ? '' : ` (${status})`}`,
  )
  const items = one.lines.map(
    ({ quantity, name, received, restocked }) =>
      `${quantity} × ${name}${received > 0 ? ` (${received} received, ${restocked} restocked)` : ''}`,
  )
  const facts = [
    ['Items', text(items)],
    ['Reason', one.reason],
    ['Instructions', one.status === 'approved' && one.instructions],
    ['Declined because', one.declineReason],
    ['Refund', refunds.join(' + ') || undefined],
    [
      'Replaced by',
      text(
        one.replacements.map(({ lineId, quantity }) => `${quantity} × ${nameOf(lineId) ?? 'an item since removed'}`),
      ),
    ],
  ] as const
  return <Facts facts={facts.map(([label, value]) => [label, value && <span class="lines">{value}</span>])} />
}

function nextSteps({ status, lines }: Return, isCanceled: boolean): [step: string, label: string][] {
  if (status === 'requested')
    return [
      ['approve', 'Approve'],
      ['decline', 'Decline'],
    ]
  if (status === 'approved') return [['receive', 'Receive items']]
  if (status !== 'received') return []
  const steps: [string, string][] = [['refund', 'Refund the return']]
  if (!isCanceled) steps.push(['replace', 'Send a replacement'])
  if (lines.some(({ quantity, received }) => received < quantity)) steps.push(['receive', 'Receive more'])
  return steps
}

const ReturnPanel: FC<OfOrder & OfReturn> = ({ order, one }) => {
  const { paths, date } = useView()
  const steps = nextSteps(one, order.status === 'canceled')
  return (
    <Panel title={`Return of ${date(one.createdAt)}`} actions={<ReturnBadge one={one} />}>
      <ReturnFacts order={order} one={one} />
      {steps.length > 0 && (
        <IfAllowed scope="orders:write">
          <div class="cluster">
            {steps.map(([step, label], index) => (
              <Step order={order} step={`returns/${one.id}/${step}`} primary={index === 0}>
                {label}
              </Step>
            ))}
            {one.status === 'approved' && (
              <ConfirmButton
                action={paths.admin('orders', order.id, 'returns', one.id, 'cancel')}
                label="Cancel the return"
                question="Cancel this return?"
                consequence="The buyer is told not to send the items."
              />
            )}
          </div>
        </IfAllowed>
      )}
    </Panel>
  )
}

export const ReturnPanels: FC<OfOrder> = ({ order }) => (
  <>
    {order.returns.toReversed().map((one) => (
      <ReturnPanel order={order} one={one} />
    ))}
  </>
)
