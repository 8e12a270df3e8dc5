import type { FC } from 'hono/jsx'
import { sumOf } from '../../../domain/core/shares'
import type { OrderLine } from '../../../services/sales/orders/schemas'
import type { ReplacementChoice } from '../../../services/sales/returns/replacement-choices'
import type { Exchange } from '../../../services/sales/returns/schemas'
import { Field, Select } from '../../components/form'
import { useView } from '../../view'
import { EditForm, FieldRow } from '../kit/actions'
import { useAddress } from '../kit/list-controls'
import { Panel } from '../kit/page'
import { type OfOrder, Sum } from '../orders/parts'
import { AskForReview, Confirm, type Typed } from '../orders/review'
import type { StepProps } from '../orders/steps'
import type { OfReturn } from './panels'
import { StillAwaited } from './steps'

type Choices = { choices: ReplacementChoice[] }

const Replacement: FC<Choices & { line: OrderLine; quantity: number }> = ({ line, quantity, choices }) => {
  const variants = choices
    .filter(({ productId }) => productId === line.productId)
    .map(({ variantId, name, available }) => ({
      value: variantId,
      label: available === null ? name : `${name} (${available} available)`,
    }))
  return (
    <Panel title={`For ${quantity} × ${line.name}`}>
      <input type="hidden" name="lineIds" value={line.id} />
      <FieldRow>
        <Select
          name={`lines.${line.id}.variantId`}
          label="Send"
          choices={variants.length > 0 ? variants : [{ value: '', label: line.name }]}
          value={line.variantId}
        />
        <Field name={`lines.${line.id}.sku`} label="Or the SKU of another product" autocomplete="off" />
      </FieldRow>
    </Panel>
  )
}

export const ReplaceStep: FC<StepProps & OfReturn & Choices> = ({ order, one, choices, form }) => (
  <EditForm action={useAddress()({})} state={form} submit="Review the exchange">
    <AskForReview />
    <StillAwaited one={one} />
    {one.lines.map(({ lineId, received }) => {
      const line = order.lines.find(({ id }) => id === lineId)
      return line && received > 0 && <Replacement line={line} quantity={received} choices={choices} />
    })}
  </EditForm>
)

export const ExchangeReview: FC<OfOrder & { preview: Exchange; typed: Typed }> = ({ order, preview, typed }) => {
  const { money } = useView()
  const { lines, difference, amountDue, amountOwed } = preview
  const due = amountDue > 0 && `The buyer will have ${money(amountDue, order.currency)} to pay.`
  const owed = amountOwed > 0 && `You will owe the buyer ${money(amountOwed, order.currency)}.`
  return (
    <Confirm typed={typed} expected={{ expectedDifference: difference }} submit="Add the replacement">
      <dl class="sums">
        {lines.map(({ quantity, name, total }) => (
          <Sum order={order} label={`${quantity} × ${name}`} amount={total} />
        ))}
        <Sum order={order} label="What came back" amount={difference - sumOf(lines, ({ total }) => total)} />
        <Sum order={order} label="Difference" amount={difference} strong />
      </dl>
      <p class="notice info">{due || owed || 'The buyer has nothing to pay, and is owed nothing.'}</p>
    </Confirm>
  )
}
