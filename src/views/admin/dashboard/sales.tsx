import type { Child, FC } from 'hono/jsx'
import { currencyExponent } from '../../../domain/core/money'
import type { Period, PeriodPreset } from '../../../domain/sales/report-period'
import type { Sales, SalesOverview } from '../../../services/dashboard/sales-overview'
import { useView } from '../../view'
import { useQuery } from '../kit/list-controls'
import { Empty, Figures, Panel } from '../kit/page'
import { LinkIfAllowed } from '../kit/permissions'
import { Table } from '../kit/table'
import { counted } from '../kit/words'
import { IncompleteNotice, PeriodForm } from '../reports/period'
import { BarChart, ShareBar } from './charts'

const PRESET_LABELS: Record<PeriodPreset, string> = {
  today: 'Today',
  '7d': '7 days',
  '30d': '30 days',
  '90d': '90 days',
  '12m': 'Year',
}

const BUCKET_FORMATS: Record<Period['unit'], Intl.DateTimeFormatOptions> = {
  hour: { hour: 'numeric' },
  day: { month: 'short', day: 'numeric' },
  month: { month: 'short', year: 'numeric' },
}

export const PeriodPicker: FC<{ period: Period }> = ({ period }) => {
  const { paths } = useView()
  const isCustom = Boolean(useQuery('from') || useQuery('to'))
  const chosen = useQuery('period') || '30d'
  const tabs = Object.entries(PRESET_LABELS).map(([value, label]) => ({
    label,
    href: paths.to('/admin', { period: value }),
    current: !isCustom && value === chosen,
  }))
  return <PeriodForm action={paths.admin()} days={period} tabs={tabs} />
}

const Trend: FC<{ now: number; before: number }> = ({ now, before }) => {
  if (before <= 0) return null
  const change = Math.round((now / before - 1) * 100)
  return (
    <span class="trend">
      <b class={change < 0 ? 'down' : 'up'}>{`${change < 0 ? '−' : '+'}${useView().number(Math.abs(change))}%`}</b> on
      the period before
    </span>
  )
}

export const SalesFigures: FC<{ report: SalesOverview }> = ({ report }) => {
  const { period, buckets, total, previous, refunded, complete } = report
  const isEmpty = buckets.every(({ orders, sales }) => orders === 0 && sales === 0)
  const { money, number, date, settings } = useView()
  const { locale, timeZone, currency } = settings
  const majorUnit = 10 ** currencyExponent(currency)
  const compact = new Intl.NumberFormat(locale, { style: 'currency', currency, notation: 'compact' })
  const label = new Intl.DateTimeFormat(locale, { ...BUCKET_FORMATS[period.unit], timeZone }).format
  const average = ({ sales, orders }: Sales): number => (orders === 0 ? 0 : Math.round(sales / orders))
  const range = [...new Set([date(period.start), date(period.end - 1)])].join(' – ')
  return (
    <>
      {!complete && <IncompleteNotice />}
      <Figures
        figures={[
          { label: 'Sales', value: money(total.sales), note: <Trend now={total.sales} before={previous.sales} /> },
          { label: 'Orders', value: number(total.orders), note: <Trend now={total.orders} before={previous.orders} /> },
          {
            label: 'Average order',
            value: money(average(total)),
            note: <Trend now={average(total)} before={average(previous)} />,
          },
          { label: 'Refunded', value: money(refunded) },
        ]}
      />
      <Panel title={`Sales by ${period.unit}`} actions={<span class="muted">{`${range} (${timeZone})`}</span>}>
        {isEmpty && <Empty title="No sales in this period" />}
        {!isEmpty && (
          <BarChart
            description={`Sales by ${period.unit}, ${range}: ${money(total.sales)} in all. A table follows.`}
            bars={buckets.map(({ start, sales, orders }) => ({
              label: label(start),
              value: sales,
              title: `${label(start)}: ${money(sales)} from ${counted(orders, 'order')}`,
            }))}
            axisLabel={(amount) => compact.format(amount / majorUnit)}
            smallestStep={majorUnit}
          />
        )}
        <details class="chart-table">
          <summary>Show as a table</summary>
          <p class="muted">Invoices less credit notes, with tax and shipping.</p>
          <Table
            caption={`Sales by ${period.unit}`}
            rows={buckets}
            columns={[
              { label: 'When', cell: ({ start }) => label(start) },
              { label: 'Orders', kind: 'number', cell: ({ orders }) => number(orders) },
              { label: 'Sales', kind: 'number', cell: ({ sales }) => money(sales) },
            ]}
          />
        </details>
      </Panel>
    </>
  )
}

type Rank = { name: Child; value: number; detail: string; amount: number }

const Ranking: FC<{ title: string; ranks: Rank[] }> = ({ title, ranks }) => {
  const { money } = useView()
  return (
    <Panel title={title}>
      {ranks.length === 0 && <Empty title="No sales in this period" />}
      {ranks.length > 0 && (
        <ol class="ranking">
          {ranks.map(({ name, value, detail, amount }) => (
            <li>
              {name}
              <span class="muted">{detail}</span>
              <b>{money(amount)}</b>
              <ShareBar share={value / (ranks[0]?.value ?? 1)} />
            </li>
          ))}
        </ol>
      )}
    </Panel>
  )
}

export const Rankings: FC<{ report: SalesOverview }> = ({ report: { bestSellers, topCustomers, period } }) => {
  const { paths } = useView()
  const products = bestSellers.map(({ key: productId, name, exists, count: units, total: sales }) => ({
    name: exists ? (
      <LinkIfAllowed scope="catalog:read" href={paths.admin('products', productId)}>
        {name}
      </LinkIfAllowed>
    ) : (
      <span>{name}</span>
    ),
    value: units,
    detail: counted(units, 'unit'),
    amount: sales,
  }))
  const customers = topCustomers?.map(({ email, name, orders, sales }) => ({
    name: <a href={paths.to('/admin/orders', { q: email })}>{name || email}</a>,
    value: sales,
    detail: counted(orders, 'order'),
    amount: sales,
  }))
  return (
    <>
      <Ranking title="Best sellers" ranks={products} />
      {customers ? (
        <Ranking title="Top customers" ranks={customers} />
      ) : (
        <Panel title="Top customers">
          <p>
            <a href={paths.to('/admin', { from: period.from, to: period.to, rank: 'customers' })}>Rank the customers</a>
          </p>
          <p class="muted">With this many orders, that can take a moment.</p>
        </Panel>
      )}
    </>
  )
}
