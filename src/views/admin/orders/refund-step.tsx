import type { FC } from 'hono/jsx'
import { providerName } from '../../../domain/sales/payment-methods'
import type { Order } from '../../../services/sales/orders/schemas'
import { Checkbox } from '../../components/form'
import { useView } from '../../view'
import { EditForm } from '../kit/actions'
import { MoneyField } from '../kit/fields'
import { useAddress } from '../kit/list-controls'
import { Panel } from '../kit/page'
import { handedOver, type OfOrder, Quantity } from './parts'
import { AskForReview } from './review'
import { Note, type StepProps } from './steps'

function providerOf({ payments }: Order): string | undefined {
  const card = payments.find(({ method, status }) => method !== 'manual' && status === 'succeeded')
  return card && providerName(card.method)
}

export const ByHand: FC<OfOrder> = ({ order }) => {
  const provider = providerOf(order)
  return provider ? <Checkbox name="manual" label={`I will pay it back myself, not through ${provider}`} /> : null
}

export const RefundShipping: FC<OfOrder> = ({ order }) => {
  const left = order.refunds.reduce(
    (rest, { status, shipping }) => (status === 'failed' ? rest : rest - shipping),
    order.shippingMethod.total,
  )
  if (left <= 0) return null
  return <Checkbox name="shipping" label={`Refund the shipping (${useView().money(left, order.currency)})`} />
}

const ByItems: FC<StepProps & { isFirst: boolean }> = ({ order, form, isFirst }) => {
  const { money } = useView()
  return (
    <Panel title={isFirst ? 'Refund items' : 'Or refund items'}>
      <EditForm
        action={useAddress()({})}
        state={form}
        submit="Review the items' refund"
        look={isFirst ? 'primary' : 'secondary'}
      >
        <AskForReview />
        {order.lines
          .filter(({ refundableQuantity }) => refundableQuantity > 0)
          .map((line) => (
            <Quantity
              line={line}
              most={line.refundableQuantity}
              value={0}
              hint={`${money(line.total, order.currency)} for ${line.quantity}`}
            />
          ))}
        <RefundShipping order={order} />
        {order.fulfillmentStatus === 'partial' && (
          <Checkbox
            name="shipped"
            label={order.pickup ? 'These items have been picked up' : 'These items have shipped'}
            hint="Otherwise those that have not are refunded first."
          />
        )}
        {order.fulfillments.length > 0 && (
          <Checkbox
            name="restock"
            label={order.pickup ? 'Put picked-up items back in stock' : 'Put shipped items back in stock'}
            hint={`Items that were not ${handedOver(order)} always go back on sale.`}
          />
        )}
        <ByHand order={order} />
        <Note />
      </EditForm>
    </Panel>
  )
}

const ByAmount: FC<StepProps> = ({ order, form }) => {
  const money = (amount: number): string => useView().money(amount, order.currency)
  const isOwed = order.amountOwed > 0
  const most = `Up to ${money(order.amountPaid - order.amountRefunded)}. The stock stays as it is.`
  return (
    <Panel title={isOwed ? 'Refund what is owed' : 'Or refund an amount'}>
      <EditForm
        action={useAddress()({})}
        id="by-amount"
        state={form}
        submit="Review the amount"
        look={isOwed ? 'primary' : 'secondary'}
      >
        <AskForReview />
        <MoneyField
          name="amount"
          label="Amount"
          value={isOwed ? order.amountOwed : undefined}
          hint={isOwed ? `You owe the buyer ${money(order.amountOwed)}.` : most}
          required
        />
        <ByHand order={order} />
        <Note />
      </EditForm>
    </Panel>
  )
}

export const RefundStep: FC<StepProps> = ({ order, form }) => {
  const provider = providerOf(order)
  const isByAmount = form?.values.amount !== undefined
  const forms = [
    <ByItems order={order} form={isByAmount ? undefined : form} isFirst={order.amountOwed === 0} />,
    <ByAmount order={order} form={isByAmount ? form : undefined} />,
  ]
  return (
    <>
      <p class="notice info">
        {provider
          ? `The money goes back to the buyer's card or account through ${provider}, once you have confirmed the amount.`
          : 'This records the refund. Send the money back yourself.'}
      </p>
      {order.amountOwed > 0 ? forms.toReversed() : forms}
    </>
  )
}
