import type { FC } from 'hono/jsx'
import { withQuery } from '../../../domain/core/paths'
import type { RefusedOrder } from '../../../services/sales/orders/change-orders'
import { Form } from '../../components/form'
import { useView, type View } from '../../view'
import { LinkButton, Submit } from '../kit/actions'
import { PageHeader, Panel } from '../kit/page'
import { Table } from '../kit/table'

export type OrderOutcome = { id: string; number: number | null; outcome: string }

/** The words for one step that is taken on many orders. */
export type BulkStep<Result> = {
  title: string
  consequence: string
  isFinal?: boolean
  /** Goes before the reason for a refusal. */
  refusal: string
  refused(result: Result): RefusedOrder[]
  planned(result: Result, view: View): OrderOutcome[]
  done(result: Result, view: View): OrderOutcome[]
  /** What staff should know before they confirm. */
  warning(result: Result): string | undefined
  button(count: number): string
  summary(result: Result): string
  /** Whether the summary alone would hide something that staff have to deal with. */
  needsMore(result: Result): boolean
}

type Props<Result> = { step: BulkStep<Result>; result: Result; back: string }

const Outcomes: FC<{ caption: string; rows: OrderOutcome[] }> = ({ caption, rows }) => {
  const { paths } = useView()
  return (
    <Panel>
      <Table
        caption={caption}
        rows={rows}
        columns={[
          {
            label: 'Order',
            cell: ({ id, number }) =>
              number ? <a class="unbroken" href={paths.admin('orders', id)}>{`#${number}`}</a> : id,
          },
          { label: 'Outcome', kind: 'plain', cell: ({ outcome }) => outcome },
        ]}
      />
    </Panel>
  )
}

function explained(refused: RefusedOrder[], lead: string): OrderOutcome[] {
  return refused.map((order) => ({ ...order, outcome: `${lead} ${order.message}` }))
}

export function ReviewPage<Result>({ step, result, back }: Props<Result>): ReturnType<FC> {
  const view = useView()
  const planned = step.planned(result, view)
  const warning = step.warning(result)
  const list = view.url.searchParams.get('list') || undefined
  return (
    <>
      <PageHeader title={step.title} back={{ href: back, label: 'Orders' }} note={step.consequence} />
      {warning && <p class="notice warning">{warning}</p>}
      <Outcomes
        caption="What will become of each order"
        rows={[...explained(step.refused(result), 'Left out.'), ...planned]}
      />
      <Form action={withQuery(view.url.pathname, { list })} class="cluster">
        {planned.map(({ id }) => (
          <input type="hidden" name="ids" value={id} />
        ))}
        {planned.length > 0 && (
          <Submit look={step.isFinal ? 'danger' : 'primary'}>{step.button(planned.length)}</Submit>
        )}
        <LinkButton href={back}>Go back</LinkButton>
      </Form>
    </>
  )
}

export function OutcomePage<Result>({ step, result, back }: Props<Result>): ReturnType<FC> {
  const rows = [...explained(step.refused(result), step.refusal), ...step.done(result, useView())]
  return (
    <>
      <PageHeader title={step.title} back={{ href: back, label: 'Orders' }} note={step.summary(result)} />
      <Outcomes caption="What became of each order" rows={rows} />
    </>
  )
}
