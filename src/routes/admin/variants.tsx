import { found, hasCode } from '../../domain/core/errors'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { addVariant, deleteVariant, updateVariant } from '../../services/catalog/products/edit-variants'
import { getProduct } from '../../services/catalog/products/get-product'
import { variantInput, variantPatch } from '../../services/catalog/products/schemas'
import { customFields } from '../../services/core/metadata'
import { VariantPage } from '../../views/admin/products/variant'
import type { FormState } from '../../views/components/form-state'
import { press } from './handlers'
import { readVariant } from './product-forms'

async function showForm(c: Context, form?: FormState, conflict = false): Promise<Response> {
  const { id = '', variantId } = c.req.param() as Record<string, string | undefined>
  const product = await getProduct(c.var.shop, id)
  const variant = product.variants.find((candidate) => candidate.id === variantId)
  if (variantId) found(variant, 'The variant')
  const fields = await customFields(c.var.shop, 'variant')
  return c.render(<VariantPage fields={fields} product={product} variant={variant} form={form} conflict={conflict} />, {
    title: variant ? `Variant of ${product.name}` : 'Add variant',
  })
}

export const variants = group()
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
      act: (input) => addVariant(shop, id, input),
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
      act: (patch) => updateVariant(shop, c.req.param('variantId'), patch),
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
