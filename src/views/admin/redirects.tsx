import { decoded } from '../../domain/core/address-key'
import type { Redirect } from '../../services/storefront/redirects/schemas'
import { Field } from '../components/form'
import { Filter, FilterBar } from './kit/list-controls'
import { Panel } from './kit/page'
import type { Resource } from './kit/resource'

export const redirectResource: Resource<Redirect> = {
  section: 'redirects',
  title: 'Redirects',
  noun: 'redirect',
  readScope: 'settings:read',
  writeScope: 'settings:write',
  note: 'The shop adds one by itself when the address of a category, page or manufacturer changes.',
  emptyHint: 'Add one to keep a link from your old site, or from a printed flyer, working.',
  consequence: 'Links to this address stop working.',
  nameLabel: 'From',
  nameOf: ({ path }) => path,
  columns: ({ paths }) => [{ label: 'To', cell: ({ target }) => <a href={paths.to(target)}>{decoded(target)}</a> }],
  Filters: () => (
    <FilterBar submit="Search">
      <Filter name="q" label="Search" type="search" placeholder="Part of an address" />
    </FilterBar>
  ),
  Fields: ({ item }) => (
    <Panel>
      <Field
        name="path"
        label="Redirect from"
        hint="Such as /summer-sale. While the shop has a page at this address, visitors get the page."
        value={item?.path}
        required
      />
      <Field
        name="target"
        label="Redirect to"
        hint="A path of the shop, such as /pages/about, or a full address."
        value={item?.target}
        required
      />
    </Panel>
  ),
}
