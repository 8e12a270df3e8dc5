import type { Child, FC } from 'hono/jsx'
import { withQuery } from '../../domain/core/paths'
import { MOST_PLACED } from '../../services/catalog/products/arrange-category'
import type { Arrangement } from '../../services/catalog/products/load-arrangement'
import type { Product } from '../../services/catalog/products/schemas'
import { Form } from '../components/form'
import { useView } from '../view'
import { ConfirmButton, LinkButton } from './kit/actions'
import { NoMatches } from './kit/list-controls'
import { PageHeader, Panel, WithThumbnail } from './kit/page'
import { useCan } from './kit/permissions'
import { Table } from './kit/table'
import { ProductStatus } from './products/parts'

type Place = { product: Product; position: number; isLast: boolean }

/** "Move" comes first, so that Enter in the field sends the typed position. */
const Moves: FC<Place & { action: string }> = ({ product: { id, name }, position, isLast, action }) => {
  const step = (label: string, to: number, isPossible: boolean): Child => (
    <button
      type="submit"
      class="button secondary"
      name="step"
      value={to}
      aria-label={`${label}: ${name}`}
      disabled={!isPossible || to > MOST_PLACED}
      formnovalidate
    >
      {label}
    </button>
  )
  return (
    <Form action={action} class="cluster">
      <input type="hidden" name="productId" value={id} />
      <input
        type="number"
        name="position"
        value={position}
        min="1"
        max={MOST_PLACED}
        aria-label={`Position of ${name}`}
        required
      />
      <button type="submit" class="button secondary" aria-label={`Move: ${name}`}>
        Move
      </button>
      {step('Up', position - 1, position > 1)}
      {step('Down', position + 1, !isLast)}
      {step('To top', 1, position > 1)}
    </Form>
  )
}

export const ProductOrderPage: FC<Arrangement & { page: number }> = (props) => {
  const { category, isArranged, products, first, hasMore, page } = props
  const { paths } = useView()
  const mayChange = useCan('catalog:write')
  const path = paths.admin('categories', category.id, 'order')
  const places = products.map((product, index) => ({
    product,
    position: first + index,
    isLast: !hasMore && index === products.length - 1,
  }))
  const name = ({ product, position }: Place): Child => (
    <WithThumbnail image={product.images[0]}>
      <a id={`place-${position}`} href={paths.admin('products', product.id)}>{`${position}. ${product.name}`}</a>
    </WithThumbnail>
  )
  return (
    <>
      <PageHeader
        title={`Order of ${category.name}`}
        note="Shoppers see the active products in this order. Those that you have not placed follow, newest first."
        back={{ href: paths.admin('categories', category.id), label: category.name }}
      >
        {isArranged && mayChange && (
          <ConfirmButton
            action={`${path}/reset`}
            label="Reset"
            question="Show the newest products first again?"
            consequence="Your order is forgotten."
          />
        )}
      </PageHeader>
      <Panel>
        <Table
          caption="Products in order"
          rows={places}
          empty={<NoMatches title="No products here">Add products to this category, then put them in order.</NoMatches>}
          columns={[
            { label: 'Product', cell: name },
            { label: 'Status', kind: 'plain', cell: ({ product }) => <ProductStatus product={product} /> },
            mayChange && { label: 'Move', kind: 'actions', cell: (place) => <Moves {...place} action={path} /> },
          ]}
        />
      </Panel>
      {(page > 1 || hasMore) && (
        <nav class="cluster" aria-label="Pages">
          {page > 1 && <LinkButton href={withQuery(path, { page: page - 1 })}>Previous page</LinkButton>}
          {hasMore && <LinkButton href={withQuery(path, { page: page + 1 })}>Next page</LinkButton>}
        </nav>
      )}
    </>
  )
}
