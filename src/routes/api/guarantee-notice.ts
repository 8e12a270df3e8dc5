import { z } from 'zod'
import { found } from '../../domain/core/errors'
import { apiGroup, deleted, json, route } from '../../http/api'
import { UPLOAD_BODY, uploadOfRequest } from '../../http/uploads'
import { guaranteeNotices, noticeFor, noticeIn } from '../../services/catalog/images/guarantee-notices'
import { logoSchema } from '../../services/catalog/images/schemas'
import { deletePicture, setPicture } from '../../services/catalog/images/single-pictures'
import { langQuery } from '../../services/core/translation-fields'
import { pictureBody } from './images'

const picture = json(z.object(logoSchema.shape).meta({ id: 'GuaranteeNotice' }), 'The picture')

const query = z.object({
  lang: z.string().optional().meta({ description: 'A language, such as `de`. Without it, the general notice' }),
})

export const guaranteeNotice = apiGroup()
  .openapi(
    route(
      { access: 'public', cached: true },
      {
        method: 'get',
        path: '/',
        summary: 'Get the notice of the legal guarantee',
        request: { query: langQuery },
        responses: { 200: picture },
      },
    ),
    async (c) => {
      const { shop } = c.var
      const notice = noticeIn(await shop.db.read(guaranteeNotices(shop)), c.req.valid('query').lang)
      return c.json(found(notice ?? undefined, 'The guarantee notice'), 200)
    },
  )
  .openapi(
    route(
      { access: 'settings:write', ...UPLOAD_BODY },
      {
        method: 'post',
        path: '/',
        summary: 'Upload the notice of the legal guarantee, replacing any other in its language',
        request: { query, body: pictureBody },
        responses: { 201: picture },
      },
    ),
    async (c) =>
      c.json(await setPicture(c.var.shop, noticeFor(c.req.valid('query').lang), (await uploadOfRequest(c)).bytes), 201),
  )
  .openapi(
    route('settings:write', {
      method: 'delete',
      path: '/',
      summary: 'Remove the notice of the legal guarantee',
      request: { query },
      responses: deleted,
    }),
    async (c) => {
      await deletePicture(c.var.shop, noticeFor(c.req.valid('query').lang))
      return c.body(null, 204)
    },
  )
