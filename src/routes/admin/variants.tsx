import { axesOf } from '../../domain/catalog/variant-options'
import { found, hasCode } from '../../domain/core/errors'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { addVariant, deleteVariant, updateVariant } from '../../services/catalog/products/edit-variants'
import { getProductWith } from '../../services/catalog/products/get-product'
import { atRegularPrices, regularPrices } from '../../services/catalog/products/sale-prices'
import { variantInput, variantPatch } from '../../services/catalog/products/schemas'
import { customFields } from '../../services/core/metadata'
import { VariantPage } from '../../views/admin/products/variant'
import { OnSaleNotice } from '../../views/admin/sales'
import type { FormState } from '../../views/components/form-state'
import { press } from './handlers'
import { readVariant } from './product-forms'
import { productOptions } from './product-options'
import { variantTable } from './variant-table'

async function showForm(c: Context, form?: FormState, conflict = false): Promise<Response> {
  const { id = '', variantId } = c.req.param() as Record<string, string | undefined>
  const { product: onSale, extra: regular } = await getProductWith(c.var.shop, id, regularPrices(id))
  const product = atRegularPrices(onSale, regular)
  const variant = product.variants.find((candidate) => candidate.id === variantId)
  if (variantId) found(variant, 'The variant')
  else if (axesOf(product.variants).length === 0) {
    const message = 'Add an option such as Size, which tells the variants apart.'
    return redirectWithFlash(c, c.var.shop.paths.admin('products', id, 'options'), message)
  }
  const fields = await customFields(c.var.shop, 'variant')
  return c.render(
    <>
      <OnSaleNotice product={onSale} regular={regular} />
      <VariantPage fields={fields} product={product} variant={variant} form={form} conflict={conflict} />
    </>,
    {
      title: variant ? `Variant of ${product.name}` : 'Add variant',
    },
  )
}

export const variants = group()
  .route('/variants/edit', variantTable)
  .route('/', productOptions)
  .get('/:id/variants/new', allow('catalog:write'), (c) => showForm(c))
  .post('/:id/variants/new', allow('catalog:write'), (c) => {
    const { shop } = c.var
    const id = c.req.param('id')
    return submit(c, {
      schema: variantInput,
      read: async (form) => {
        const settings = await shop.settings()
        return { ...(await readVariant(form, shop)), unitsInStock: form.integer('unitsInStock', settings.locale) }
      },
      act: (input) => addVariant(shop, id, input, { isFromForm: true }),
      done: () => redirectWithFlash(c, shop.paths.admin('products', id), 'The variant was added.'),
      again: (form) => showForm(c, form),
    })
  })
  .get('/:id/variants/:variantId', allow('catalog:read'), (c) => showForm(c))
  .post('/:id/variants/:variantId', allow('catalog:write'), (c) => {
    const { shop } = c.var
    return submit(c, {
      schema: variantPatch,
      read: async (form) => ({
        ...(await readVariant(form, shop)),
        imageId: form.text('imageId') ?? null,
        version: form.integer('version'),
      }),
      act: (patch) => updateVariant(shop, c.req.param('variantId'), patch, { isFromForm: true }),
      done: ({ productId }) => redirectWithFlash(c, shop.paths.admin('products', productId), 'The variant was saved.'),
      again: (form, error) => showForm(c, form, hasCode(error, 'edit_conflict')),
    })
  })
  .post('/:id/variants/:variantId/delete', allow('catalog:write'), (c) => {
    const { shop } = c.var
    return press(c, () => deleteVariant(shop, c.req.param('variantId')), {
      message: 'The variant was deleted.',
      from: shop.paths.admin('products', c.req.param('id')),
    })
  })
