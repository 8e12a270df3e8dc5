import type { FC } from 'hono/jsx'
import { toTypedMoney } from '../../../domain/core/typed-number'
import type { Figure, Figures, VariantFigures, VariantTable } from '../../../services/catalog/products/variant-figures'
import type { Settings } from '../../../services/core/settings/schemas'
import { Field, Form, useField } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { LinkButton, Submit } from '../kit/actions'
import { Filter, FilterBar, NoMatches } from '../kit/list-controls'
import { PageHeader, Panel } from '../kit/page'
import { useCan } from '../kit/permissions'
import { type Column, Table } from '../kit/table'
import { counted } from '../kit/words'

export const FIGURE_LABELS: Record<Figure, string> = {
  unitPrice: 'Price',
  compareAtPrice: 'Former price',
  unitsInStock: 'In stock',
}

export const cellName = (variantId: string, figure: Figure): string => `variants.${variantId}.${figure}`
/** The field that holds what the cell showed before it was typed in. */
export const seenName = (variantId: string, figure: Figure): string => `seen.${variantId}.${figure}`

export function toTypedFigure(figures: Figures, figure: Figure, settings: Settings): string {
  const value = figures[figure]
  return figure === 'unitsInStock' || value === null ? String(value ?? '') : toTypedMoney(value, settings)
}

type Returned = { form?: FormState; conflict: boolean }

/** A cell that was not typed in shows what is stored now. After a conflict, saving again is an informed choice. */
const Cell: FC<Returned & { row: VariantFigures; figure: Figure }> = ({ row, figure, form, conflict }) => {
  const { typed: [typed] = [], control, notes } = useField(cellName(row.id, figure))
  const stored = toTypedFigure(row, figure, useView().settings)
  const seen = form?.values[seenName(row.id, figure)]?.[0]
  const isEdited = typed !== undefined && typed !== seen
  const wasTold = conflict && control['aria-invalid']
  return (
    <>
      <input type="hidden" name={seenName(row.id, figure)} value={isEdited && !wasTold ? seen : stored} />
      <input
        type="text"
        {...control}
        value={isEdited ? typed : stored}
        aria-label={`${FIGURE_LABELS[figure]} of ${row.name}`}
        inputmode={figure === 'unitsInStock' ? 'numeric' : 'decimal'}
        autocomplete="off"
      />
      {notes}
    </>
  )
}

function useColumns(returned: Returned): Column<VariantFigures>[] {
  const { paths, settings, number, money } = useView()
  const mayCount = useCan('stock:write')
  return [
    {
      label: 'Variant',
      cell: ({ id, productId, name, sku, unitsInOrder, salePrice }) => (
        <>
          <input type="hidden" name="variantIds" value={id} />
          <a href={paths.admin('products', productId)}>{name}</a>
          <small>
            {[
              sku,
              salePrice && `On sale at ${money(salePrice)}`,
              unitsInOrder > 0 && `${number(unitsInOrder)} on order`,
            ]
              .filter(Boolean)
              .join(' · ')}
          </small>
        </>
      ),
    },
    ...(['unitPrice', 'compareAtPrice'] as const).map((figure) => ({
      label: `${FIGURE_LABELS[figure]} (${settings.currency})`,
      cell: (row: VariantFigures) => <Cell row={row} figure={figure} {...returned} />,
    })),
    {
      label: FIGURE_LABELS.unitsInStock,
      cell: (row) => {
        if (!row.trackStock) return <span class="muted">Not tracked</span>
        return mayCount ? <Cell row={row} figure="unitsInStock" {...returned} /> : number(row.unitsInStock)
      },
    },
  ]
}

function useNextPage(next: VariantTable['next']): string | undefined {
  const { url } = useView()
  if (!next) return undefined
  const query = new URLSearchParams([...url.searchParams].filter(([name]) => name !== 'cursor' && name !== 'skip'))
  for (const [name, value] of Object.entries(next)) if (value) query.set(name, String(value))
  return `${url.pathname}?${query}`
}

export const VariantTablePage: FC<Returned & { table: VariantTable }> = ({ table, ...returned }) => {
  const { paths, url } = useView()
  const { rows, categories } = table
  const columns = useColumns(returned)
  const next = useNextPage(table.next)
  const choices = categories && [
    { value: '', label: 'Any' },
    ...categories.map(({ id, path }) => ({ value: id, label: path })),
  ]
  return (
    <>
      <PageHeader
        title="Prices and stock"
        back={{ href: paths.admin('products'), label: 'Products' }}
        note={`${counted(rows.length, 'variant')}${next ? ' on this page, and more on the next' : ''}. You review the changes before they are saved.`}
      >
        {next && <LinkButton href={next}>Next page</LinkButton>}
      </PageHeader>
      {!url.searchParams.has('ids') && (
        <Panel>
          <FilterBar keep={['status', 'inStock']}>
            <Filter name="q" label="Search" type="search" placeholder="Name, SKU or tag" />
            <Filter name="category" label="Category" choices={choices} />
            <Filter name="manufacturer" label="Manufacturer" />
          </FilterBar>
        </Panel>
      )}
      {rows.length === 0 ? (
        <NoMatches title="No products yet" />
      ) : (
        <Form action={url.pathname + url.search} state={returned.form} class="stack variant-table">
          <Panel>
            <Field
              name="percent"
              label="Change prices by a percentage"
              hint="-10 takes 10% off each price on this page, except those that you type."
              autocomplete="off"
            />
          </Panel>
          <Panel>
            <Table caption="Variants" rows={rows} columns={columns} />
          </Panel>
          <div class="form-actions">
            <Submit>Review changes</Submit>
          </div>
        </Form>
      )}
    </>
  )
}
