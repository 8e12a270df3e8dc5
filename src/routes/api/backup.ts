import { z } from 'zod'
import { limits } from '../../domain/core/limits'
import { apiGroup, idParam, json, jsonBody, route } from '../../http/api'
import { downloadHeaders } from '../../http/download'
import { requestIdentity } from '../../http/idempotency'
import { MEDIA_TYPE, restoredSchema } from '../../services/transfer/backup/format'
import { recoveredSchema, recoverToPoint, recoveryInput } from '../../services/transfer/backup/recover-to-point'
import { restoreBackup } from '../../services/transfer/backup/restore-backup'
import { takeBackup } from '../../services/transfer/backup/take-backup'
import { savePart, startUpload, uploadedChunks, uploadSchema } from '../../services/transfer/backup/upload-in-parts'

const fileOf = (type: string): Record<string, { schema: z.ZodType }> => ({
  [type]: { schema: z.string().meta({ format: 'binary' }) },
})

export const backup = apiGroup().openapi(
  route('backup:read', {
    method: 'get',
    path: '/',
    summary: 'Download a backup of the whole shop',
    responses: { 200: { description: 'Complete only if its last line has `end`', content: fileOf(MEDIA_TYPE) } },
  }),
  async (c) => {
    const { body, fileName } = await takeBackup(c.var.shop)
    return c.body(body, 200, downloadHeaders(MEDIA_TYPE, fileName))
  },
)

export const restore = apiGroup()
  .openapi(
    route(
      { access: 'backup:write', bodyBytes: 'streamed' },
      {
        method: 'post',
        path: '/',
        summary: 'Restore a backup into an empty shop',
        request: {
          query: z.object({
            upload: z.string().optional().meta({ description: 'The id of an upload to read in place of the body' }),
          }),
          body: { content: fileOf(MEDIA_TYPE) },
        },
        responses: { 200: json(restoredSchema, 'The shop has been restored') },
      },
    ),
    async (c) => {
      const { shop } = c.var
      const { upload } = c.req.valid('query')
      const body = (c.req.raw.body ?? new Blob([]).stream()).values({ preventCancel: true })
      try {
        const chunks = upload ? uploadedChunks(shop, upload) : body
        const { result, replayed } = await restoreBackup(shop, chunks, requestIdentity(c))
        if (replayed) c.header('Idempotent-Replayed', 'true')
        return c.json(result, 200)
      } finally {
        // A client that is still sending would see a broken connection rather than the refusal.
        for await (const _ of body);
      }
    },
  )
  .openapi(
    route('backup:write', {
      method: 'post',
      path: '/uploads',
      summary: 'Start sending a large backup in parts',
      responses: { 201: json(uploadSchema, 'The upload, which is kept for six hours') },
    }),
    async (c) => c.json(await startUpload(c.var.shop), 201),
  )
  .openapi(
    route(
      { access: 'backup:write', bodyBytes: limits.backupPartBytes },
      {
        method: 'put',
        path: '/uploads/{id}/parts/{part}',
        summary: 'Send a part of a backup, cut at any byte',
        request: {
          params: idParam.extend({ part: z.coerce.number().int().min(1).max(limits.backupParts) }),
          body: { required: true, content: fileOf('application/octet-stream') },
        },
        responses: { 204: { description: 'Saved' } },
      },
    ),
    async (c) => {
      const { id, part } = c.req.valid('param')
      await savePart(c.var.shop, id, part, await c.req.arrayBuffer())
      return c.body(null, 204)
    },
  )
  .openapi(
    route('backup:write', {
      method: 'post',
      path: '/point-in-time',
      summary: 'Take the shop back to a moment in the last 30 days',
      description: 'Only for the key in ADMIN_API_KEY, and only on Cloudflare with the embedded database.',
      request: { body: jsonBody(recoveryInput) },
      responses: { 200: json(recoveredSchema, 'The shop is as it was then') },
    }),
    async (c) => c.json(await recoverToPoint(c.var.shop, c.req.valid('json')), 200),
  )
