import type { FC } from 'hono/jsx'
import type { CategoryChoices } from '../../services/catalog/categories/category-choices'
import type { Category } from '../../services/catalog/categories/schemas'
import { Field, Select } from '../components/form'
import { Picture } from '../components/picture'
import { useView } from '../view'
import { ConfirmButton, EditForm } from './kit/actions'
import { ImageFileField, RichTextField } from './kit/fields'
import { Facts, Panel } from './kit/page'
import { IfAllowed } from './kit/permissions'
import type { Resource } from './kit/resource'
import { SeoPanel } from './kit/seo-panel'
import { counted } from './kit/words'

const CategoryPicture: FC<{ category: Category }> = ({ category: { id, image } }) => {
  const { paths } = useView()
  const remove = image && (
    <IfAllowed scope="catalog:write">
      <ConfirmButton
        action={paths.admin('categories', id, 'image', 'delete')}
        label="Remove"
        question="Remove the picture?"
      />
    </IfAllowed>
  )
  return (
    <Panel title="Picture" actions={remove}>
      {image ? (
        <Picture image={image} alt="The current picture" sizes="20rem" />
      ) : (
        <p class="muted">Its card shows a product's picture until you add one.</p>
      )}
      <EditForm
        action={paths.admin('categories', id, 'image')}
        scope="catalog:write"
        id="picture"
        submit="Upload picture"
        upload
      >
        <ImageFileField label={image ? 'Replace the picture' : 'Picture file'} />
      </EditForm>
    </Panel>
  )
}

export const categoryResource: Resource<Category, { choices: CategoryChoices }> = {
  section: 'categories',
  title: 'Categories',
  noun: 'category',
  isTranslatable: true,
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
      <>
        <Panel>
          <Field name="name" label="Name" value={item?.name} required />
          <RichTextField name="description" label="Description" rows={5} value={item?.description} />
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
        <SeoPanel item={item} />
      </>
    )
  },
  Side: ({ item }) => {
    const { paths } = useView()
    const products = paths.to('/admin/products', { category: item.id })
    return (
      <>
        <CategoryPicture category={item} />
        <Panel>
          <Facts
            facts={[
              ['Holds', <a href={products}>{counted(item.productCount, 'active product')}</a>],
              ['Order', <a href={paths.admin('categories', item.id, 'order')}>Arrange products</a>],
              ['In the shop', <a href={paths.category(item)}>{`/${item.slugPath}`}</a>],
            ]}
          />
          {item.productCount === 0 && <p class="muted">Shoppers find it once it holds an active product.</p>}
        </Panel>
      </>
    )
  },
}
