import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { addOption, optionInput, optionPatch, updateOption } from '../../services/catalog/products/edit-options'
import { updateVariant, variantChange } from '../../services/catalog/products/edit-variants'
import { getProduct } from '../../services/catalog/products/get-product'
import { OptionsPage } from '../../views/admin/products/options'
import type { FormState } from '../../views/components/form-state'

async function show(c: Context, id: string, form?: FormState, option?: string): Promise<Response> {
  const product = await getProduct(c.var.shop, id)
  return c.render(<OptionsPage product={product} form={form} option={option} />, {
    title: `Options of ${product.name}`,
  })
}

const address = (c: Context, id: string): string => c.var.shop.paths.admin('products', id, 'options')

export const productOptions = group()
  .get('/:id/options', allow('catalog:write'), (c) => show(c, c.req.param('id')))
  .post('/:id/options', allow('catalog:write'), (c) => {
    const id = c.req.param('id')
    return submit(c, {
      schema: optionInput,
      read: (form) => ({ name: form.raw('name'), values: form.separated('values') }),
      act: (input) => addOption(c.var.shop, id, input),
      done: () => redirectWithFlash(c, address(c, id), 'The option was added.'),
      again: (form) => show(c, id, form),
    })
  })
  .post('/:id/options/rename', allow('catalog:write'), (c) => {
    const id = c.req.param('id')
    return submit(c, {
      schema: optionPatch,
      read: (form) => ({ name: form.raw('name'), newName: form.raw('newName') }),
      act: (patch) => updateOption(c.var.shop, id, patch),
      done: () => redirectWithFlash(c, address(c, id), 'The option was renamed.'),
      again: (form) => show(c, id, form, form.values.name?.[0]),
    })
  })
  .post('/:id/options/remove', allow('catalog:write'), (c) => {
    const id = c.req.param('id')
    return submit(c, {
      schema: optionPatch,
      read: (form) => ({ name: form.raw('name'), newName: null }),
      act: (patch) => updateOption(c.var.shop, id, patch),
      done: () => redirectWithFlash(c, address(c, id), 'The option was removed.'),
      again: address(c, id),
    })
  })
  .post('/:id/variants/:variantId/move', allow('catalog:write'), (c) => {
    const { id, variantId } = c.req.param()
    return submit(c, {
      schema: variantChange,
      read: (form) => ({ position: form.integer('position') }),
      act: (patch) => updateVariant(c.var.shop, variantId, patch),
      done: () => redirectWithFlash(c, `${address(c, id)}#move-${variantId}`, 'The variant was moved.'),
      again: address(c, id),
    })
  })
