import type { Child, FC } from 'hono/jsx'
import { type QueryValues, withQuery } from '../../../domain/core/paths'
import { type Choice, Field, Select } from '../../components/form'
import { useView } from '../../view'
import { Empty } from './page'

// A cursor leads forward only, so the way back is the list of cursors that led here.
const REMEMBERED_PAGES = 10
const PAGING = ['cursor', 'back']

/** This page's address with some of its query changed. It starts at the first page unless told otherwise. */
export function useAddress(): (changes: QueryValues) => string {
  const { url } = useView()
  const kept = [...url.searchParams].filter(([name]) => !PAGING.includes(name))
  return (changes) => withQuery(url.pathname, { ...Object.fromEntries(kept), ...changes })
}

export function useQuery(name: string): string {
  return useView().url.searchParams.get(name) ?? ''
}

function useIsFiltered(): boolean {
  return [...useView().url.searchParams].some(([name, value]) => value !== '' && !PAGING.includes(name))
}

/** Says why a list is empty: its filters, or else the given title and hint. */
export const NoMatches: FC<{ title: string; children?: Child }> = ({ title, children }) =>
  useIsFiltered() ? (
    <Empty title="Nothing matches">Try other words, or fewer filters.</Empty>
  ) : (
    <Empty title={title}>{children}</Empty>
  )

export const Pager: FC<{ next: string | null }> = ({ next }) => {
  const address = useAddress()
  const cursor = useQuery('cursor')
  const trail = useQuery('back').split('.').filter(Boolean)
  if (!cursor && !next) return null
  return (
    <nav class="paging" aria-label="Pages">
      {cursor && (
        <a
          class="button secondary"
          rel="prev"
          href={address({ cursor: trail.at(-1), back: trail.slice(0, -1).join('.') })}
        >
          {trail.length > 0 ? 'Previous' : 'First page'}
        </a>
      )}
      {next && (
        <a
          class="button secondary"
          rel="next"
          href={address({ cursor: next, back: [...trail, cursor].filter(Boolean).slice(-REMEMBERED_PAGES).join('.') })}
        >
          Next
        </a>
      )}
    </nav>
  )
}

export const TabLinks: FC<{ label: string; tabs: { label: string; href: string; current: boolean }[] }> = ({
  label,
  tabs,
}) => (
  <nav class="tabs" aria-label={label}>
    {tabs.map((tab) => (
      <a href={tab.href} aria-current={tab.current ? 'true' : undefined}>
        {tab.label}
      </a>
    ))}
  </nav>
)

/** Links that set one query parameter. The first choice is the default. */
export const Tabs: FC<{ name: string; label: string; choices: Choice[] }> = ({ name, label, choices }) => {
  const address = useAddress()
  const chosen = useQuery(name) || choices[0]?.value
  const tabs = choices.map(({ value, label }) => ({
    label,
    href: address({ [name]: value }),
    current: value === chosen,
  }))
  return <TabLinks label={label} tabs={tabs} />
}

/** A GET form of `Filter`s. `keep` names the query parameters that are set elsewhere, such as by `Tabs`. */
export const FilterBar: FC<{ keep?: string[]; submit?: string; children?: Child }> = ({
  keep = [],
  submit = 'Filter',
  children,
}) => {
  const { url } = useView()
  return (
    <search class="filter-bar">
      <form action={url.pathname}>
        {keep.flatMap((name) =>
          url.searchParams.getAll(name).map((value) => <input type="hidden" name={name} value={value} />),
        )}
        {children}
        <div class="cluster">
          <button type="submit" class="button secondary">
            {submit}
          </button>
          {useIsFiltered() && <a href={url.pathname}>Clear</a>}
        </div>
      </form>
    </search>
  )
}

type FilterProps = {
  name: string
  label: string
  type?: 'search' | 'date' | 'text'
  placeholder?: string
  choices?: Choice[]
}

/** A field that shows the query parameter of its name. */
export const Filter: FC<FilterProps> = ({ choices, type = 'text', placeholder, ...field }) => {
  const value = useQuery(field.name)
  if (choices) return <Select {...field} value={value} choices={choices} />
  return <Field {...field} type={type} placeholder={placeholder} value={value} />
}
