import { hasCode } from '../../domain/core/errors'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { FormReader } from '../../http/form-reader'
import { submit } from '../../http/forms'
import { HTML_FORM_BODY } from '../../http/uploads'
import { categoryChoices } from '../../services/catalog/categories/category-choices'
import { bulkChangeInput, changeProducts } from '../../services/catalog/products/change-products'
import { deleteProduct } from '../../services/catalog/products/delete-product'
import { duplicateProduct } from '../../services/catalog/products/duplicate-product'
import { listProductsWith } from '../../services/catalog/products/list-products'
import { productQuery } from '../../services/catalog/products/product-filter'
import { getProductToEdit } from '../../services/catalog/products/regular-product'
import { atRegularPrices } from '../../services/catalog/products/sale-prices'
import { productEdit } from '../../services/catalog/products/schemas'
import { updateProduct } from '../../services/catalog/products/update-product'
import { customFields } from '../../services/core/metadata'
import { counted } from '../../views/admin/kit/words'
import { EditProductPage } from '../../views/admin/products/edit'
import { ProductListPage } from '../../views/admin/products/list'
import { OnSaleNotice } from '../../views/admin/sales'
import type { FormState } from '../../views/components/form-state'
import { press, validListQuery } from './handlers'
import { readProductEdit } from './product-forms'

async function showProduct(c: Context, id: string, form?: FormState, conflict = false): Promise<Response> {
  const { product, extra } = await getProductToEdit(c.var.shop, id)
  const fields = await customFields(c.var.shop, 'product')
  return c.render(
    <>
      <OnSaleNotice product={product} regular={extra.regular} />
      <EditProductPage
        fields={fields}
        product={atRegularPrices(product, extra.regular)}
        categories={extra.categories}
        form={form}
        conflict={conflict}
      />
    </>,
    {
      title: product.name,
    },
  )
}

const anyStatusByDefault = (c: Context): object => ({ status: c.req.query('status') || 'any' })

export const products = group()
  .get('/', allow('catalog:read'), validListQuery(productQuery, anyStatusByDefault), async (c) => {
    const query = c.req.valid('query')
    const { list, extra } = await listProductsWith(c.var.shop, query, categoryChoices)
    return c.render(<ProductListPage page={list} categories={extra} />, { title: 'Products' })
  })
  .post('/', allow('catalog:write'), async (c) => {
    const { shop } = c.var
    const list = shop.paths.admin('products') + new URL(c.req.url).search
    const sent = await FormReader.of(c)
    if (sent.checked('table')) {
      const ticked = new URLSearchParams(sent.list('ids').map((id) => ['ids', id]))
      if (ticked.size === 0) return redirectWithFlash(c, list, 'Select at least one product.', 'error')
      return c.redirect(`${shop.paths.admin('products', 'variants', 'edit')}?${ticked}`, 303)
    }
    const isDeleting = sent.checked('delete')
    return submit(c, {
      schema: bulkChangeInput,
      read: (form) => ({
        ids: form.list('ids'),
        action: isDeleting ? 'delete' : form.text('action'),
        category: form.text('target'),
      }),
      // The list has no field to show these beside, so the flash gives their message alone.
      fieldNames: { ids: '', category: '' },
      act: (input) => changeProducts(shop, input),
      done: ({ changed }) =>
        redirectWithFlash(
          c,
          list,
          `${counted(changed, 'product was', 'products were')} ${isDeleting ? 'deleted' : 'changed'}.`,
        ),
      again: list,
    })
  })
  .get('/:id', allow('catalog:read'), (c) => showProduct(c, c.req.param('id')))
  .post('/:id', allow('catalog:write', HTML_FORM_BODY), (c) => {
    const { shop } = c.var
    const id = c.req.param('id')
    return submit(c, {
      schema: productEdit,
      read: (form) => readProductEdit(form, shop),
      fieldNames: { categories: 'category' },
      act: ({ variants, ...patch }) => updateProduct(shop, id, patch, variants),
      done: () => redirectWithFlash(c, shop.paths.admin('products', id), 'The product was saved.'),
      again: (form, error) => showProduct(c, id, form, hasCode(error, 'edit_conflict')),
    })
  })
  .post('/:id/duplicate', allow('catalog:write'), (c) => {
    const { shop } = c.var
    const id = c.req.param('id')
    return submit(c, {
      act: () => duplicateProduct(shop, id, {}),
      done: (copy) =>
        redirectWithFlash(c, shop.paths.admin('products', copy.id), 'This is the copy: a draft without SKUs or stock.'),
      again: shop.paths.admin('products', id),
    })
  })
  .post('/:id/delete', allow('catalog:write'), (c) => {
    const { shop } = c.var
    const id = c.req.param('id')
    return press(c, () => deleteProduct(shop, id), {
      message: 'The product was deleted.',
      from: shop.paths.admin('products', id),
      to: shop.paths.admin('products'),
    })
  })
