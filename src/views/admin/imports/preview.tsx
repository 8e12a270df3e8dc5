import type { FC } from 'hono/jsx'
import { fieldInWords } from '../../../domain/transfer/imports/field-names'
import type { Import } from '../../../services/transfer/imports/schemas'
import { useView } from '../../view'
import { Figures, Panel } from '../kit/page'
import { Table } from '../kit/table'
import { counted } from '../kit/words'

const STATES = [
  ['onSale', 'For sale'],
  ['soldOut', 'Sold out'],
  ['hidden', 'Hidden'],
  ['reduced', 'At a reduced price'],
  ['untaxed', 'Untaxed'],
] as const

/** `compareAtPrice` reads "Compare at price". */
export function nameOf(field: string): string {
  const words = fieldInWords(field)
  return words.charAt(0).toUpperCase() + words.slice(1)
}

export const Outlook: FC<{ job: Import }> = ({ job: { outlook } }) => {
  const { number } = useView()
  return outlook && <Figures figures={STATES.map(([state, label]) => ({ label, value: number(outlook[state]) }))} />
}

export const Changes: FC<{ job: Import }> = ({ job: { changes, changeCount } }) =>
  changes.length === 0 ? null : (
    <Panel
      title={counted(changeCount, 'change') + (changeCount > changes.length ? ', of which these are the first' : '')}
    >
      <Table
        caption="Old and new values"
        rows={changes}
        columns={[
          { label: 'What', cell: ({ subject }) => subject },
          { label: 'Field', kind: 'plain', cell: ({ field }) => (field ? nameOf(field) : 'New') },
          changes.some(({ field }) => field) && {
            label: 'Old value',
            kind: 'plain',
            cell: ({ before }) => before ?? '',
          },
          { label: 'New value', kind: 'plain', cell: ({ after }) => after ?? '' },
        ]}
      />
    </Panel>
  )
