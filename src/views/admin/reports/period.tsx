import type { FC } from 'hono/jsx'
import type { Days } from '../../../domain/sales/report-period'
import { Field } from '../../components/form'
import { Submit } from '../kit/actions'
import { TabLinks } from '../kit/list-controls'

type Props = { action: string; days: Days; tabs: { label: string; href: string; current: boolean }[] }

export const PeriodForm: FC<Props> = ({ action, days, tabs }) => (
  <div class="period">
    <TabLinks label="Period" tabs={tabs} />
    <form action={action}>
      <Field name="from" label="From" type="date" value={days.from} required />
      <Field name="to" label="To" type="date" value={days.to} required />
      <Submit look="secondary">Show</Submit>
    </form>
  </div>
)

export const IncompleteNotice: FC = () => (
  <p class="notice warning">
    These figures are not complete, because older orders are still being entered in the books. Look again in a few
    minutes.
  </p>
)
