import type { Child, FC } from 'hono/jsx'

export type Column<Row> = {
  label: string
  cell: (row: Row) => Child
  /** `number` aligns right. A phone stacks each row, and leaves out the label of `plain` and `actions` cells. */
  kind?: 'number' | 'plain' | 'actions'
}

type TableProps<Row> = {
  /** For screen readers. */
  caption: string
  /** The first column names the row. */
  columns: (Column<Row> | false)[]
  rows: readonly Row[]
  /** Shown instead of a table without rows. */
  empty?: Child
  /** Gives each row a checkbox named `ids`. */
  select?: (row: Row) => { id: string; label: string }
}

export function Table<Row>({ caption, columns, rows, empty, select }: TableProps<Row>): ReturnType<FC> {
  if (rows.length === 0) return <>{empty}</>
  const shown = columns.filter((column) => column !== false)
  const checkbox = ({ id, label }: { id: string; label: string }): Child => (
    <td class="pick">
      <input type="checkbox" name="ids" value={id} aria-label={`Select ${label}`} />
    </td>
  )
  return (
    <table class="data">
      <caption class="visually-hidden">{caption}</caption>
      <thead>
        <tr>
          {select && (
            <th class="pick" scope="col">
              <span class="visually-hidden">Selected</span>
            </th>
          )}
          {shown.map(({ label, kind }) => (
            <th scope="col" class={kind}>
              {kind === 'actions' ? <span class="visually-hidden">{label}</span> : label}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr>
            {select && checkbox(select(row))}
            {shown.map(({ label, kind, cell }, index) =>
              index === 0 ? (
                <th scope="row">{cell(row)}</th>
              ) : (
                <td class={kind} data-label={kind === 'plain' || kind === 'actions' ? undefined : label}>
                  {cell(row)}
                </td>
              ),
            )}
          </tr>
        ))}
      </tbody>
    </table>
  )
}
