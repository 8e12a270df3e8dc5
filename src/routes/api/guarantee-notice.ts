import { z } from 'zod'
import { found } from '../../domain/core/errors'
import { apiGroup, deleted, json, route } from '../../http/api'
import { UPLOAD_BODY, uploadOfRequest } from '../../http/uploads'
import { logoSchema } from '../../services/catalog/images/schemas'
import {
  deletePicture,
  GUARANTEE_NOTICE,
  setPicture,
  shownPicture,
} from '../../services/catalog/images/single-pictures'
import { pictureBody } from './images'

const picture = json(z.object(logoSchema.shape).meta({ id: 'GuaranteeNotice' }), 'The picture')

export const guaranteeNotice = apiGroup()
  .openapi(
    route(
      { access: 'public', cached: true },
      { method: 'get', path: '/', summary: 'Get the notice of the legal guarantee', responses: { 200: picture } },
    ),
    async (c) => {
      const { shop } = c.var
      return c.json(found(await shop.db.read(shownPicture(shop, GUARANTEE_NOTICE)), GUARANTEE_NOTICE.label), 200)
    },
  )
  .openapi(
    route(
      { access: 'settings:write', ...UPLOAD_BODY },
      {
        method: 'post',
        path: '/',
        summary: 'Upload the notice of the legal guarantee, replacing any other',
        request: { body: pictureBody },
        responses: { 201: picture },
      },
    ),
    async (c) => c.json(await setPicture(c.var.shop, GUARANTEE_NOTICE, (await uploadOfRequest(c)).bytes), 201),
  )
  .openapi(
    route('settings:write', {
      method: 'delete',
      path: '/',
      summary: 'Remove the notice of the legal guarantee',
      responses: deleted,
    }),
    async (c) => {
      await deletePicture(c.var.shop, GUARANTEE_NOTICE)
      return c.body(null, 204)
    },
  )
