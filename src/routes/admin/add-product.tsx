import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { HTML_FORM_BODY } from '../../http/uploads'
import { listCategoryChoices } from '../../services/catalog/categories/category-choices'
import { createProduct } from '../../services/catalog/products/create-product'
import { productWithOptions } from '../../services/catalog/products/product-with-options'
import { customFields } from '../../services/core/metadata'
import { AddProductPage } from '../../views/admin/products/add'
import type { FormState } from '../../views/components/form-state'
import { readNewProduct } from './product-forms'

async function showForm(c: Context, form?: FormState): Promise<Response> {
  const categories = await listCategoryChoices(c.var.shop)
  const fields = await customFields(c.var.shop, 'product')
  return c.render(<AddProductPage fields={fields} categories={categories} form={form} />, { title: 'Add product' })
}

export const addProduct = group()
  .get('/', allow('catalog:write'), (c) => showForm(c))
  .post('/', allow('catalog:write', HTML_FORM_BODY), (c) => {
    const { shop } = c.var
    const staysInAdmin = c.req.query('next') === 'edit'
    return submit(c, {
      schema: productWithOptions,
      read: (form) => readNewProduct(form, shop),
      fieldNames: {
        id: 'productId',
        categories: 'category',
        'variant.unitPrice': 'unitPrice',
        'variant.compareAtPrice': 'compareAtPrice',
        'variant.unitsInStock': 'unitsInStock',
        'variant.sku': 'sku',
      },
      act: (input) => createProduct(shop, input),
      done: ({ id }) =>
        redirectWithFlash(
          c,
          staysInAdmin ? shop.paths.admin('products', id) : shop.paths.products(),
          'The product was successfully added.',
        ),
      again: (form) => showForm(c, form),
    })
  })
