import { z } from 'zod'
import { found } from '../../domain/core/errors'
import { apiGroup, deleted, idParam, json, jsonBody, route } from '../../http/api'
import { UPLOAD_BODY, uploadOfRequest } from '../../http/uploads'
import { addImage, deleteImage, updateImage } from '../../services/catalog/images/edit-images'
import { deleteLogo, getLogo, setLogo } from '../../services/catalog/images/edit-logo'
import { imageDetails, imagePatch, logoSchema } from '../../services/catalog/images/schemas'
import { imageSchema } from '../../services/catalog/products/schemas'

const binary = { type: 'string', format: 'binary' } as const
export const pictureBody = {
  required: true,
  description: 'JPEG, PNG, GIF, WebP or AVIF, told by the content',
  content: {
    'application/octet-stream': { schema: binary },
    'image/*': { schema: binary },
    'multipart/form-data': { schema: { type: 'object', properties: { file: binary, alt: { type: 'string' } } } },
  },
} as const

const imageParams = idParam.extend({ imageId: z.string() })

export const images = apiGroup()
  .openapi(
    route(
      { access: 'catalog:write', ...UPLOAD_BODY },
      {
        method: 'post',
        path: '/{id}/images',
        summary: 'Upload a picture of a product',
        request: { params: idParam, query: imageDetails, body: pictureBody },
        responses: { 201: json(imageSchema, 'The new picture') },
      },
    ),
    async (c) => c.json(await addImage(c.var.shop, c.req.valid('param').id, await uploadOfRequest(c)), 201),
  )
  .openapi(
    route('catalog:write', {
      method: 'patch',
      path: '/{id}/images/{imageId}',
      summary: 'Describe or move a picture',
      request: { params: imageParams, body: jsonBody(imagePatch) },
      responses: { 200: json(imageSchema, 'The changed picture') },
    }),
    async (c) => {
      const { id: productId, imageId } = c.req.valid('param')
      return c.json(await updateImage(c.var.shop, { productId, imageId }, c.req.valid('json')), 200)
    },
  )
  .openapi(
    route('catalog:write', {
      method: 'delete',
      path: '/{id}/images/{imageId}',
      summary: 'Delete a picture',
      request: { params: imageParams },
      responses: deleted,
    }),
    async (c) => {
      const { id: productId, imageId } = c.req.valid('param')
      await deleteImage(c.var.shop, { productId, imageId })
      return c.body(null, 204)
    },
  )

export const logo = apiGroup()
  .openapi(
    route(
      { access: 'public', cached: true },
      { method: 'get', path: '/', summary: "Get the shop's logo", responses: { 200: json(logoSchema, 'The logo') } },
    ),
    async (c) => c.json(found(await getLogo(c.var.shop), 'The logo'), 200),
  )
  .openapi(
    route(
      { access: 'settings:write', ...UPLOAD_BODY },
      {
        method: 'post',
        path: '/',
        summary: "Upload the shop's logo, replacing any other",
        request: { body: pictureBody },
        responses: { 201: json(logoSchema, 'The new logo') },
      },
    ),
    async (c) => c.json(await setLogo(c.var.shop, (await uploadOfRequest(c)).bytes), 201),
  )
  .openapi(
    route('settings:write', { method: 'delete', path: '/', summary: "Remove the shop's logo", responses: deleted }),
    async (c) => {
      await deleteLogo(c.var.shop)
      return c.body(null, 204)
    },
  )
