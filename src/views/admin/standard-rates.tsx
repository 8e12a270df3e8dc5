import type { FC } from 'hono/jsx'
import { STANDARD_SETS, type StandardSet } from '../../domain/sales/standard-rates'
import type { StandardRates } from '../../services/sales/rules/fill-standard-rates'
import { useView } from '../view'
import { ActionButton } from './kit/actions'
import { TabLinks } from './kit/list-controls'
import { Badge, PageHeader, Panel } from './kit/page'
import { IfAllowed } from './kit/permissions'
import { Table } from './kit/table'
import { placeName } from './place-names'

const SETS: Record<StandardSet, { label: string; advice: string }> = {
  eu: {
    label: 'European Union',
    advice:
      "Use these if you charge the VAT of your buyer's country. Add reduced rates yourself, and rates of 0% for places outside the VAT area, such as the Canary Islands.",
  },
  uk: { label: 'United Kingdom', advice: 'Add reduced and zero rates yourself, as further tax classes.' },
  canada: {
    label: 'Canada',
    advice:
      "A province's own tax is charged beside GST, and not on it. Afterward, delete those that you are not registered for.",
  },
}

const ACTIONS = {
  add: { tone: 'good', label: 'Will be added' },
  change: { tone: 'attention', label: 'Will change' },
  delete: { tone: 'attention', label: 'Will be deleted' },
  keep: { tone: 'neutral', label: 'Stays' },
} as const

export const StandardRatesPage: FC<{ preview: StandardRates }> = ({ preview: { set, asOf, rates } }) => {
  const { paths, number } = useView()
  const address = (name: StandardSet): string => paths.admin('tax-rates', 'standard', name)
  const percent = (value: number | null): string => (value === null ? 'None' : `${number(value)}%`)
  const date = new Date(asOf).toLocaleDateString('en-US', { dateStyle: 'long', timeZone: 'UTC' })
  return (
    <>
      <PageHeader
        title="Standard rates"
        back={{ href: paths.admin('tax-rates'), label: 'Tax rates' }}
        note={`As of ${date}. Check them before you confirm: the shop does not update them by itself.`}
      />
      <p>{SETS[set].advice}</p>
      <Panel>
        <TabLinks
          label="Countries"
          tabs={STANDARD_SETS.map((name) => ({ label: SETS[name].label, href: address(name), current: name === set }))}
        />
        <Table
          caption={`Standard rates: ${SETS[set].label}`}
          rows={rates}
          columns={[
            { label: 'Where', cell: placeName },
            { label: 'Name', cell: ({ name }) => name },
            set === 'canada' && { label: 'Layer', cell: ({ layer }) => layer },
            { label: 'Now', kind: 'number', cell: (rate) => percent(rate.previousPercent) },
            { label: 'Afterward', kind: 'number', cell: (rate) => percent(rate.percent) },
            {
              label: 'Change',
              kind: 'plain',
              cell: ({ action }) => <Badge tone={ACTIONS[action].tone}>{ACTIONS[action].label}</Badge>,
            },
          ]}
        />
      </Panel>
      {rates.every(({ action }) => action === 'keep') ? (
        <p class="notice success">Your rates already match these.</p>
      ) : (
        <IfAllowed scope="settings:write">
          <ActionButton action={address(set)} look="primary">
            Confirm these rates
          </ActionButton>
        </IfAllowed>
      )}
    </>
  )
}
