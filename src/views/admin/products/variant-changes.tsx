import type { Child, FC } from 'hono/jsx'
import type { VariantChange } from '../../../services/catalog/products/change-variants'
import { FIGURES, type Figure } from '../../../services/catalog/products/variant-figures'
import { Form } from '../../components/form'
import { useView } from '../../view'
import { Submit } from '../kit/actions'
import { Empty, PageHeader, Panel } from '../kit/page'
import { Table } from '../kit/table'
import { counted } from '../kit/words'
import { cellName, FIGURE_LABELS, seenName, toTypedFigure } from './variant-table'

/** Sends on the figures that it shows, not the percentage, so that what is saved is what was reviewed. */
export const VariantChangesPage: FC<{ changes: VariantChange[] }> = ({ changes }) => {
  const { url, money, number, settings } = useView()
  const cell = ({ variantId, before, after }: VariantChange, figure: Figure): Child => {
    const shown = (value: number | null): string =>
      value === null ? 'None' : figure === 'unitsInStock' ? number(value) : money(value)
    if (before[figure] === after[figure]) return null
    return (
      <>
        <input type="hidden" name={seenName(variantId, figure)} value={toTypedFigure(before, figure, settings)} />
        <input type="hidden" name={cellName(variantId, figure)} value={toTypedFigure(after, figure, settings)} />
        <span class="muted">{shown(before[figure])} →</span> <strong>{shown(after[figure])}</strong>
      </>
    )
  }
  const changed = FIGURES.filter((figure) => changes.some(({ before, after }) => before[figure] !== after[figure]))
  return (
    <>
      <PageHeader title="Review changes" note="Nothing has been saved yet." />
      <Form action={url.pathname + url.search} class="stack">
        {changes.map(({ variantId }) => (
          <input type="hidden" name="variantIds" value={variantId} />
        ))}
        <Panel>
          <Table
            caption="Old and new values"
            rows={changes}
            empty={<Empty title="Nothing would change" />}
            columns={[
              { label: 'Variant', cell: ({ name }) => name },
              ...changed.map((figure) => ({
                label: FIGURE_LABELS[figure],
                kind: 'number' as const,
                cell: (change: VariantChange) => cell(change, figure),
              })),
            ]}
          />
        </Panel>
        <div class="form-actions">
          <Submit look="secondary" name="step" value="edit">
            Keep editing
          </Submit>
          {changes.length > 0 && (
            <Submit name="step" value="save">
              {`Save ${counted(changes.length, 'variant')}`}
            </Submit>
          )}
        </div>
      </Form>
    </>
  )
}
