import type { Child, FC } from 'hono/jsx'
import { PRODUCT_STATUSES } from '../../../domain/catalog/catalog'
import { unitsAvailable } from '../../../domain/storefront/offer'
import type { CategoryChoices } from '../../../services/catalog/categories/category-choices'
import type { BulkChange } from '../../../services/catalog/products/change-products'
import type { ProductList } from '../../../services/catalog/products/list-products'
import type { Product } from '../../../services/catalog/products/schemas'
import { type Choice, Field, Form, Select } from '../../components/form'
import { useView } from '../../view'
import { LinkButton, Question, Submit } from '../kit/actions'
import { choicesOf } from '../kit/fields'
import { Filter, FilterBar, NoMatches, Pager, Tabs } from '../kit/list-controls'
import { PageHeader, Panel, WithThumbnail } from '../kit/page'
import { IfAllowed, useCan } from '../kit/permissions'
import { Table } from '../kit/table'
import { counted } from '../kit/words'
import { TableButton, TableLink } from './links'
import { Available, ProductStatus } from './parts'

const ACTION_LABELS: Record<Exclude<BulkChange['action'], 'delete'>, string> = {
  activate: 'Set as active',
  unlist: 'Set as unlisted',
  draft: 'Set as draft',
  archive: 'Archive',
  discontinue: 'Discontinue',
  resume: 'Sell again',
  add_category: 'Add to category',
  remove_category: 'Remove from category',
}

const SORTS = { name: 'Name', price: 'Lowest price', '-price': 'Highest price' }
const AVAILABILITY = { '': 'Any', true: 'In stock', false: 'Sold out' }

function labeled(labels: Record<string, string>): Choice[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }))
}

function categoryChoices(categories: CategoryChoices, blank: string): Choice[] | undefined {
  return categories && [{ value: '', label: blank }, ...categories.map(({ id, path }) => ({ value: id, label: path }))]
}

const BulkActions: FC<{ categories: CategoryChoices }> = ({ categories }) => {
  const choices = categoryChoices(categories, 'Choose…')
  return (
    <div class="bulk-actions">
      <strong data-selected role="status">
        Selected
      </strong>
      <Select name="action" label="Action" choices={labeled(ACTION_LABELS)} />
      {choices ? <Select name="target" label="Category" choices={choices} /> : <Field name="target" label="Category" />}
      <Submit look="secondary">Apply</Submit>
      <TableButton />
      <Question
        label="Delete"
        question="Delete the selected products?"
        consequence="This cannot be undone. Orders keep their copies."
      >
        <Submit look="danger" name="delete" value="true">
          Delete
        </Submit>
      </Question>
    </div>
  )
}

export const ProductListPage: FC<{ page: ProductList; categories: CategoryChoices }> = ({ page, categories }) => {
  const { paths, money, url } = useView()
  const mayChange = useCan('catalog:write')
  const price = ({ variants }: Product): string => {
    const prices = variants.map(({ unitPrice }) => unitPrice)
    return [...new Set([Math.min(...prices), Math.max(...prices)])].map((amount) => money(amount)).join(' – ')
  }
  const name = (product: Product): Child => (
    <WithThumbnail
      image={product.images[0]}
      note={product.variants.length > 1 ? counted(product.variants.length, 'variant') : product.variants[0]?.sku}
    >
      <a href={paths.admin('products', product.id)}>{product.name}</a>
    </WithThumbnail>
  )
  return (
    <>
      <PageHeader title="Products">
        <IfAllowed scope="catalog:write">
          <TableLink />
          <LinkButton href={paths.admin('imports')}>Import and export</LinkButton>
          <LinkButton href={paths.to('/market/products/add', { next: 'edit' })} look="primary">
            Add product
          </LinkButton>
        </IfAllowed>
      </PageHeader>
      <Panel>
        <Tabs name="status" label="Status" choices={choicesOf(PRODUCT_STATUSES, 'All')} />
        <FilterBar keep={['status']}>
          <Filter name="q" label="Search" type="search" placeholder="Name, SKU or tag" />
          <Filter name="category" label="Category" choices={categoryChoices(categories, 'Any')} />
          <Filter name="manufacturer" label="Manufacturer" />
          <Filter name="inStock" label="Availability" choices={labeled(AVAILABILITY)} />
          <Filter
            name="sort"
            label="Sort by"
            choices={labeled(
              url.searchParams.get('q') ? { '': 'Best match', newest: 'Newest', ...SORTS } : { '': 'Newest', ...SORTS },
            )}
          />
        </FilterBar>
        {page.correction && (
          <p role="status">
            Nothing matches “{page.correction.typed}”. These are the results for “{page.correction.corrected}”.
          </p>
        )}
        <Form action={url.pathname + url.search} id="bulk" class="selection">
          <Table
            caption="Products"
            rows={page.data}
            select={mayChange ? ({ id, name }) => ({ id, label: name }) : undefined}
            empty={
              <NoMatches title="No products yet">Add your first product, or import a file from another shop.</NoMatches>
            }
            columns={[
              { label: 'Product', cell: name },
              { label: 'Status', kind: 'plain', cell: (product) => <ProductStatus product={product} /> },
              { label: 'Category', kind: 'plain', cell: (product) => product.categories[0]?.name },
              { label: 'Manufacturer', kind: 'plain', cell: ({ manufacturer }) => manufacturer },
              {
                label: 'Available',
                kind: 'number',
                cell: (product) => <Available units={unitsAvailable(product.variants)} />,
              },
              { label: 'Price', kind: 'number', cell: price },
            ]}
          />
          {mayChange && page.data.length > 0 && <BulkActions categories={categories} />}
        </Form>
        <Pager next={page.next} />
      </Panel>
    </>
  )
}
