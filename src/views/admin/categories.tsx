import type { CategoryChoices } from '../../services/catalog/categories/category-choices'
import type { Category } from '../../services/catalog/categories/schemas'
import { Field, Select } from '../components/form'
import { useView } from '../view'
import { Facts, Panel } from './kit/page'
import type { Resource } from './kit/resource'
import { counted } from './kit/words'

export const categoryResource: Resource<Category, { choices: CategoryChoices }> = {
  section: 'categories',
  title: 'Categories',
  noun: 'category',
  readScope: 'catalog:read',
  writeScope: 'catalog:write',
  emptyHint: "Categories make up the shop's menu.",
  consequence: 'Its products stay in the shop.',
  nameOf: ({ path }) => path,
  columns: ({ paths, number }) => [
    { label: 'Address', kind: 'plain', cell: (category) => <span class="muted">{`/${category.slugPath}`}</span> },
    {
      label: 'Active products',
      kind: 'number',
      cell: ({ id, productCount }) => (
        <a href={paths.to('/admin/products', { category: id })}>{number(productCount)}</a>
      ),
    },
  ],
  Fields: ({ item, extra: { choices } }) => {
    const isOutside = ({ slugPath }: Category): boolean => !item || !`${slugPath}/`.startsWith(`${item.slugPath}/`)
    const parents = choices?.filter(isOutside).map(({ id, path }) => ({ value: id, label: path }))
    return (
      <Panel>
        <Field name="name" label="Name" value={item?.name} required />
        {parents ? (
          <Select
            name="parentId"
            label="Inside"
            value={item?.parentId}
            choices={[{ value: '', label: 'Top level' }, ...parents]}
          />
        ) : (
          <Field
            name="parentPath"
            label="Inside"
            hint="A path such as Computers > Laptop."
            value={item?.path.split(' > ').slice(0, -1).join(' > ')}
          />
        )}
      </Panel>
    )
  },
  Side: ({ item }) => {
    const { paths } = useView()
    const products = paths.to('/admin/products', { category: item.id })
    return (
      <Panel>
        <Facts
          facts={[
            ['Holds', <a href={products}>{counted(item.productCount, 'active product')}</a>],
            ['In the shop', <a href={paths.category(item)}>{`/${item.slugPath}`}</a>],
          ]}
        />
      </Panel>
    )
  },
}
