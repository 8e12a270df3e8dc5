import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { UPLOAD_BODY, uploadsOf } from '../../http/uploads'
import { addImages, deleteImage, updateImage } from '../../services/catalog/images/edit-images'
import { imagePatch } from '../../services/catalog/images/schemas'
import { getProduct } from '../../services/catalog/products/get-product'
import { counted } from '../../views/admin/kit/words'
import { ImagesPage } from '../../views/admin/products/images'
import type { FormState } from '../../views/components/form-state'
import { press } from './handlers'

async function show(c: Context, productId: string, form?: FormState, imageId?: string): Promise<Response> {
  const product = await getProduct(c.var.shop, productId)
  return c.render(<ImagesPage product={product} form={form} imageId={imageId} />, {
    title: `Images of ${product.name}`,
  })
}

const address = (c: Context, productId: string): string => c.var.shop.paths.admin('products', productId, 'images')

export const productImages = group()
  .get('/:productId/images', allow('catalog:read'), (c) => show(c, c.req.param('productId')))
  .post('/:productId/images', allow('catalog:write', UPLOAD_BODY), (c) => {
    const { productId } = c.req.param()
    return submit(c, {
      act: async (_, form) => addImages(c.var.shop, productId, await uploadsOf(form)),
      done: (added) =>
        redirectWithFlash(c, address(c, productId), `${counted(added.length, 'image was', 'images were')} added.`),
      again: (form) => show(c, productId, form),
    })
  })
  .post('/:productId/images/:imageId', allow('catalog:write'), (c) => {
    const image = c.req.param()
    return submit(c, {
      schema: imagePatch,
      read: (form) => ({ alt: form.list('alt')[0], position: form.integer('position') }),
      act: (patch) => updateImage(c.var.shop, image, patch),
      done: () => redirectWithFlash(c, `${address(c, image.productId)}#move-${image.imageId}`, 'The image was saved.'),
      again: (form) => show(c, image.productId, form, image.imageId),
    })
  })
  .post('/:productId/images/:imageId/delete', allow('catalog:write'), (c) =>
    press(c, () => deleteImage(c.var.shop, c.req.param()), {
      message: 'The image was deleted.',
      from: address(c, c.req.param('productId')),
    }),
  )
