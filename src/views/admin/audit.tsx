import type { FC } from 'hono/jsx'
import type { KnownActor } from '../../services/core/audit/list-actors'
import type { AuditRecord } from '../../services/core/audit/list-audit'
import type { Page } from '../../services/core/paging'
import { useView } from '../view'
import { LinkButton } from './kit/actions'
import { choicesOf } from './kit/fields'
import { Filter, FilterBar, NoMatches, Pager, useAddress, useQuery } from './kit/list-controls'
import { PageHeader, Panel, Time } from './kit/page'
import { Table } from './kit/table'
import { counted, toWords } from './kit/words'

const SUBJECT_TYPES =
  'product variant image category synonym stock order payment_problem customer discount automatic_discount sale tax_rate shipping_method page redirect settings staff api_key webhook import backup'.split(
    ' ',
  )
const LONGEST_SHOWN = 1_000
const AMOUNTS = /^(?:unitPrice|compareAtPrice|amount|total|price|minSubtotal|freeAbove)$/

const Changes: FC<{ entry: AuditRecord }> = ({ entry }) => {
  const { money } = useView()
  const changes = Object.entries(entry.changes)
  const named =
    entry.subject.type === 'order' || entry.subject.type === 'payment_problem' ? entry.changes.currency?.after : null
  const currency = typeof named === 'string' ? named : undefined
  const show = (field: string, value: unknown): string => {
    if (typeof value === 'number' && entry.subject.type !== 'stock' && AMOUNTS.test(field))
      return money(value, currency)
    const text = typeof value === 'string' ? value : JSON.stringify(value)
    return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN).toWellFormed()}…` : text
  }
  if (changes.length === 0) return null
  return (
    <details class="changes">
      <summary>
        {changes.length > 3 ? counted(changes.length, 'field') : changes.map(([field]) => toWords(field)).join(', ')}
      </summary>
      <dl class="facts">
        {changes.map(([field, { before, after }]) => (
          <div>
            <dt>{toWords(field)}</dt>
            <dd>
              {before !== null && <del>{show(field, before)}</del>} {after !== null && <ins>{show(field, after)}</ins>}
            </dd>
          </div>
        ))}
      </dl>
    </details>
  )
}

export const AuditPage: FC<{ page: Page<AuditRecord>; actors: KnownActor[]; names: Map<string, string> }> = ({
  page,
  actors,
  names,
}) => {
  const address = useAddress()
  const actorId = useQuery('actorId')
  const unlisted =
    actorId && !actors.some(({ id }) => id === actorId)
      ? [{ id: actorId, name: page.data[0]?.actor.name ?? actorId }]
      : []
  const actorChoices = [{ id: '', name: 'Anyone' }, ...unlisted, ...actors].map(({ id, name }) => ({
    value: id,
    label: name,
  }))
  return (
    <>
      <PageHeader title="Audit log" note="Who changed what, and when. No one can edit it.">
        <LinkButton href={useView().paths.admin('audit', 'integrity')}>Check integrity</LinkButton>
      </PageHeader>
      <Panel>
        <FilterBar>
          <Filter name="actorId" label="Actor" choices={actorChoices} />
          <Filter name="subjectType" label="Subject" choices={choicesOf(SUBJECT_TYPES, 'Any')} />
          <Filter name="subjectId" label="Subject id" />
          <Filter name="from" label="From" type="date" />
          <Filter name="to" label="To" type="date" />
        </FilterBar>
        <Table
          caption="Audit log"
          rows={page.data}
          empty={<NoMatches title="Nothing has been changed yet" />}
          columns={[
            {
              label: 'What',
              cell: ({ action, subject }) => (
                <>
                  <a href={address({ subjectId: subject.id })}>{toWords(action)}</a>
                  <small>{names.get(subject.id) ?? subject.id}</small>
                </>
              ),
            },
            { label: 'Time', kind: 'plain', cell: ({ at }) => <Time at={at} /> },
            { label: 'By', cell: ({ actor }) => <a href={address({ actorId: actor.id })}>{actor.name}</a> },
            { label: 'Changes', kind: 'plain', cell: (entry) => <Changes entry={entry} /> },
          ]}
        />
        <Pager next={page.next} />
      </Panel>
    </>
  )
}
