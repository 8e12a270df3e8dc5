import type { Child, FC } from 'hono/jsx'
import { providerName } from '../../../domain/sales/payment-methods'
import { calendarPeriods, type Days } from '../../../domain/sales/report-period'
import type { Reports } from '../../../services/sales/reports/reports'
import type { Amounts } from '../../../services/sales/reports/schemas'
import { useView } from '../../view'
import { LinkButton } from '../kit/actions'
import { Empty, Figures, PageHeader, Panel } from '../kit/page'
import { LinkIfAllowed } from '../kit/permissions'
import { type Column, Table } from '../kit/table'
import { placeName } from '../place-names'
import { IncompleteNotice, PeriodForm } from './period'

type ReportProps<Row> = { title: string; file: string; days: Days; rows: Row[]; columns: Column<Row>[]; note?: Child }

function Report<Row>({ title, file, days: { from, to }, rows, columns, note }: ReportProps<Row>): ReturnType<FC> {
  const download = (
    <a href={useView().paths.to(`/admin/reports/${file}.csv`, { from, to })}>
      Download CSV<span class="visually-hidden">{`: ${title}`}</span>
    </a>
  )
  return (
    <Panel title={title} actions={download}>
      {note && <p class="muted">{note}</p>}
      <Table caption={title} rows={rows} columns={columns} empty={<Empty title="Nothing in this period" />} />
    </Panel>
  )
}

function useAmountColumns(): Column<Amounts>[] {
  const { money } = useView()
  return [
    { label: 'Net', kind: 'number', cell: ({ net }) => money(net) },
    { label: 'Tax', kind: 'number', cell: ({ tax }) => money(tax) },
    { label: 'Total', kind: 'number', cell: ({ total }) => money(total) },
  ]
}

const Taxes: FC<Reports> = (reports) => {
  const { money, settings } = useView()
  const percents = new Intl.NumberFormat(settings.locale, { style: 'percent', maximumFractionDigits: 4 })
  return (
    <Report
      title="Tax by place and rate"
      file="taxes"
      days={reports}
      rows={reports.taxes}
      columns={[
        { label: 'Place', cell: placeName },
        { label: 'Rate', cell: ({ name, percent }) => (name ? `${name} ${percents.format(percent / 100)}` : 'No tax') },
        { label: 'Net', kind: 'number', cell: ({ net }) => money(net) },
        { label: 'Tax', kind: 'number', cell: ({ tax }) => money(tax) },
      ]}
    />
  )
}

const Payments: FC<Reports> = (reports) => {
  const { money, number } = useView()
  const transfers = ({ count, amount }: { count: number; amount: number }): string =>
    count === 0 ? money(amount) : `${money(amount)} (${number(count)})`
  return (
    <Report
      title="Payments by method"
      file="payments"
      days={reports}
      rows={reports.payments}
      columns={[
        { label: 'Method', cell: ({ method }) => providerName(method) },
        { label: 'Payments', kind: 'number', cell: ({ payments }) => transfers(payments) },
        { label: 'Refunds', kind: 'number', cell: ({ refunds }) => transfers(refunds) },
        { label: 'Lost disputes', kind: 'number', cell: ({ lostDisputes }) => transfers(lostDisputes) },
        { label: 'Net', kind: 'number', cell: ({ net }) => money(net) },
      ]}
    />
  )
}

const Products: FC<Reports> = (reports) => {
  const { paths, number } = useView()
  const { top, hasMore } = reports.products
  return (
    <Report
      title="Sales by product"
      file="products"
      days={reports}
      note={hasMore && `These are the ${top.length} with the highest totals. The file has them all.`}
      rows={top}
      columns={[
        {
          label: 'Product',
          cell: ({ key, name, exists }) =>
            exists ? (
              <LinkIfAllowed scope="catalog:read" href={paths.admin('products', key)}>
                {name}
              </LinkIfAllowed>
            ) : (
              name
            ),
        },
        { label: 'Units', kind: 'number', cell: ({ count }) => number(count) },
        ...useAmountColumns(),
      ]}
    />
  )
}

const SalesByDay: FC<Reports> = (reports) => {
  const { number, settings } = useView()
  // The days are already those of the shop's calendar.
  const calendar = new Intl.DateTimeFormat(settings.locale, { dateStyle: 'medium', timeZone: 'UTC' })
  return (
    <Report
      title="Sales by day"
      file="sales"
      days={reports}
      rows={reports.sales.days}
      columns={[
        { label: 'Day', cell: ({ date }) => calendar.format(Date.parse(date)) },
        { label: 'Orders', kind: 'number', cell: ({ orders }) => number(orders) },
        ...useAmountColumns(),
      ]}
    />
  )
}

export const ReportsPage: FC<{ reports: Reports }> = ({ reports }) => {
  const { paths, money, number } = useView()
  const { sales, today, timeZone, complete } = reports
  const periods = calendarPeriods(today)
  const chosen = periods.find(({ from, to }) => from === reports.from && to === reports.to)
  const tabs = periods.map(({ label, from, to }) => ({
    label,
    href: paths.to('/admin/reports', { from, to }),
    current: label === chosen?.label,
  }))
  const note = (text: string): Child => <span class="trend">{text}</span>
  return (
    <>
      <PageHeader title="Reports" note={`Invoices less credit notes, each on the day of its issue (${timeZone}).`}>
        <LinkButton href={paths.to('/admin/documents', { from: reports.from, to: reports.to })}>
          Invoices and credit notes
        </LinkButton>
      </PageHeader>
      <PeriodForm action={paths.admin('reports')} days={reports} tabs={tabs} />
      {!complete && <IncompleteNotice />}
      <Figures
        figures={[
          { label: 'Sales', value: money(sales.total), note: note(`after ${money(sales.credited.total)} credited`) },
          { label: 'Net', value: money(sales.net), note: note(`of which ${money(sales.shipping.net)} is shipping`) },
          { label: 'Tax', value: money(sales.tax) },
          { label: 'Orders', value: number(sales.orders) },
        ]}
      />
      <Taxes {...reports} />
      <Payments {...reports} />
      <Products {...reports} />
      <SalesByDay {...reports} />
    </>
  )
}
