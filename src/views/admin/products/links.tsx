import type { FC } from 'hono/jsx'
import type { Product } from '../../../services/catalog/products/schemas'
import { useView } from '../../view'
import { ActionButton, LinkButton, Submit } from '../kit/actions'
import { IfAllowed } from '../kit/permissions'

const TABLE = '/admin/products/variants/edit'

export const DuplicateButton: FC<{ product: Product }> = ({ product }) => (
  <ActionButton action={useView().paths.admin('products', product.id, 'duplicate')}>Duplicate</ActionButton>
)

/** A product gets its second variant by way of an option, which tells the two apart. */
export const VariantLinks: FC<{ product: Product }> = ({ product: { id, variants } }) => {
  const { paths } = useView()
  const hasOptions = variants.some(({ options }) => Object.keys(options).length > 0)
  return (
    <IfAllowed scope="catalog:write">
      <span class="cluster">
        {variants.length > 1 && <a href={paths.to(TABLE, { ids: id })}>Edit in a table</a>}
        <a href={paths.admin('products', id, 'options')}>{hasOptions ? 'Options and order' : 'Add sizes or colors'}</a>
        {hasOptions && <a href={paths.admin('products', id, 'variants', 'new')}>Add variant</a>}
      </span>
    </IfAllowed>
  )
}

/** Opens the table with the products that the list's filters find. */
export const TableLink: FC = () => {
  const { paths, url } = useView()
  const filters = ['status', 'q', 'category', 'manufacturer', 'inStock'].map((name) => [
    name,
    url.searchParams.get(name) || undefined,
  ])
  return <LinkButton href={paths.to(TABLE, Object.fromEntries(filters))}>Edit prices and stock</LinkButton>
}

/** Opens the table with the ticked products. */
export const TableButton: FC = () => (
  <Submit look="secondary" name="table" value="true">
    Edit prices and stock
  </Submit>
)
