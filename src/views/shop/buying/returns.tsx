import type { FC } from 'hono/jsx'
import { sumOf } from '../../../domain/core/shares'
import { partsOfRefund } from '../../../domain/sales/split-refunds'
import type { Order } from '../../../services/sales/orders/schemas'
import type { Return } from '../../../services/sales/returns/schemas'
import type { AskableLine } from '../../../services/sales/returns/start-return'
import { Field, Form, TextArea } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'

const ReturnCard: FC<{ order: Order; one: Return }> = ({ order, one }) => {
  const { t, date, money } = useView()
  const words = t.order.returns
  const refunds = partsOfRefund(order.refunds, one.refundId).filter(({ status }) => status !== 'failed')
  const answer = one.status === 'approved' ? one.instructions : one.declineReason
  const replacements = order.lines.filter(({ id }) => one.replacements.some(({ lineId }) => lineId === id))
  return (
    <section class="card">
      <h2>
        {words.title(date(one.createdAt))} <span class="badge">{words.status[one.status]}</span>
      </h2>
      <p>{words.says[one.status]}</p>
      {answer && <p class="notice info as-typed">{answer}</p>}
      <ul class="plain-list muted">
        {one.lines.map(({ quantity, name, received }) => (
          <li>{`${quantity} × ${name}${received > 0 ? ` · ${words.receivedCount(received)}` : ''}`}</li>
        ))}
      </ul>
      {one.reason && <p class="muted as-typed">{`${words.reason}: ${one.reason}`}</p>}
      {refunds.length > 0 && (
        <p>
          {words.refund(
            money(
              sumOf(refunds, ({ amount }) => amount),
              order.currency,
            ),
          )}
        </p>
      )}
      {replacements.length > 0 && (
        <p>{`${words.replacements} ${replacements.map(({ quantity, name }) => `${quantity} × ${name}`).join(', ')}`}</p>
      )}
    </section>
  )
}

export const Returns: FC<{ order: Order }> = ({ order }) => (
  <>
    {order.returns.toReversed().map((one) => (
      <ReturnCard order={order} one={one} />
    ))}
  </>
)

type RequestProps = { order: Order; lines: AskableLine[]; token?: string; form?: FormState }

export const ReturnRequestPage: FC<RequestProps> = ({ order, lines, token, form }) => {
  const { t, paths, settings, explain } = useView()
  const words = t.order.returns
  return (
    <div class="buying">
      <div class="heading-row">
        <div>
          <h1>{words.ask}</h1>
          <p class="hint">{t.order.title(order.number)}</p>
        </div>
        <a href={paths.to(`/orders/${order.id}`, { token })}>{words.back}</a>
      </div>
      <div class="with-summary">
        {lines.length === 0 ? (
          <p class="notice info">{form?.refusal ? explain(form.refusal) : words.nothingToReturn}</p>
        ) : (
          <Form action={paths.to(`/orders/${order.id}/returns`, { token })} state={form} class="card stack">
            <p>{words.askHint(settings.returnWindowDays)}</p>
            {lines.map(({ line, most }) => (
              <Field
                name={`lines.${line.id}.quantity`}
                label={words.quantityOf(line.name, most)}
                type="number"
                min={0}
                max={most}
                value={lines.length === 1 ? 1 : 0}
              />
            ))}
            <TextArea name="reason" label={words.reason} hint={words.reasonHint} required />
            <div class="actions">
              <button type="submit" class="button">
                {words.send}
              </button>
            </div>
          </Form>
        )}
      </div>
    </div>
  )
}
