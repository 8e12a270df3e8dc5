// A form that moves money comes back as a review of exactly what will happen, which is then confirmed.
import type { Child, FC } from 'hono/jsx'
import { providerName } from '../../../domain/sales/payment-methods'
import type { Refund } from '../../../services/sales/orders/schemas'
import { Form } from '../../components/form'
import { type FormState, ONCE_FIELD } from '../../components/form-state'
import { useView } from '../../view'
import { Submit } from '../kit/actions'
import { useAddress } from '../kit/list-controls'
import { Panel } from '../kit/page'
import { type OfOrder, Sum } from './parts'

/** Its value is `review` to ask for the review, and `change` to go back to the form. */
export const STAGE_FIELD = '_stage'

export type Typed = FormState['values']

export const AskForReview: FC = () => <input type="hidden" name={STAGE_FIELD} value="review" />

type ConfirmProps = { typed: Typed; expected: Record<string, number>; submit: string; children: Child }

export const Confirm: FC<ConfirmProps> = ({ typed, expected, submit, children }) => {
  const { [ONCE_FIELD]: _, [STAGE_FIELD]: __, ...kept } = typed
  return (
    <Form action={useAddress()({})} class="stack">
      {Object.entries({ ...kept, ...expected }).flatMap(([name, values]) =>
        [values].flat().map((value) => <input type="hidden" name={name} value={value} />),
      )}
      <Panel title="Check and confirm">{children}</Panel>
      <div class="form-actions">
        <Submit look="secondary" name={STAGE_FIELD} value="change">
          Change
        </Submit>
        <Submit>{submit}</Submit>
      </div>
    </Form>
  )
}

function destinationOf({ amount, method }: Pick<Refund, 'amount' | 'method'>): string {
  if (amount === 0) return 'No money goes back.'
  return method === 'manual'
    ? 'This records the refund. Send the money back yourself.'
    : `The money goes back to the buyer's card or account through ${providerName(method)}. This cannot be undone.`
}

export const RefundReview: FC<OfOrder & { preview: Refund; typed: Typed; ifNothing?: string }> = (props) => {
  const { order, preview, typed, ifNothing } = props
  const { amount, lines, shipping } = preview
  const submit = (amount === 0 && ifNothing) || `Refund ${useView().money(amount, order.currency)}`
  const parts = lines.reduce((sum, line) => sum + line.amount, shipping)
  return (
    <Confirm typed={typed} expected={{ expectedAmount: amount }} submit={submit}>
      <dl class="sums">
        {lines.map(({ lineId, quantity, amount, restocked }) => {
          const name = order.lines.find(({ id }) => id === lineId)?.name
          const label = `${quantity} × ${name}${restocked > 0 ? `, ${restocked} back in stock` : ''}`
          return <Sum order={order} label={label} amount={amount} />
        })}
        {shipping > 0 && <Sum order={order} label="Shipping" amount={shipping} />}
        {parts > amount && <Sum order={order} label="Not paid, or already refunded" amount={amount - parts} />}
        <Sum order={order} label="Refund" amount={amount} strong />
      </dl>
      {preview.parts?.map((part) => (
        <p class="notice info">{`${useView().money(part.amount, order.currency)}: ${destinationOf(part)}`}</p>
      )) ?? <p class="notice info">{destinationOf(preview)}</p>}
    </Confirm>
  )
}
