import { z } from 'zod'
import { joinBytes } from '../../domain/core/bytes'
import { sha256 } from '../../domain/core/digest'
import { limits } from '../../domain/core/limits'
import { apiGroup, deleted, idParam, json, jsonBody, route } from '../../http/api'
import { downloadHeaders } from '../../http/download'
import { requestIdentity } from '../../http/idempotency'
import { MEDIA_TYPE, restoredSchema } from '../../services/transfer/backup/format'
import {
  deleteBackup,
  getBackup,
  keptBackupSchema,
  listBackups,
  startBackup,
} from '../../services/transfer/backup/kept-backups'
import { recoveredSchema, recoverToPoint, recoveryInput } from '../../services/transfer/backup/recover-to-point'
import {
  getRestore,
  restoreBackup,
  restoreInput,
  restoreUpload,
  startRestore,
} from '../../services/transfer/backup/restore-backup'
import { restoreJobSchema } from '../../services/transfer/backup/restore-job'
import { downloadBackup, downloadPart, takeBackup } from '../../services/transfer/backup/take-backup'
import { partNumber, savePart, startUpload, uploadSchema } from '../../services/transfer/backup/upload-in-parts'

const fileOf = (type: string): Record<string, { schema: z.ZodType }> => ({
  [type]: { schema: z.string().meta({ format: 'binary' }) },
})

export const backup = apiGroup()
  .openapi(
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
  .openapi(
    route('backup:read', {
      method: 'get',
      path: '/kept',
      summary: "List the backups in the shop's bucket, newest first",
      responses: { 200: json(z.object({ data: z.array(keptBackupSchema) }), 'All of them') },
    }),
    async (c) => c.json({ data: await listBackups(c.var.shop) }, 200),
  )
  .openapi(
    route('backup:write', {
      method: 'post',
      path: '/kept',
      summary: "Start a backup into the shop's bucket",
      responses: { 202: json(keptBackupSchema, 'It is being made') },
    }),
    async (c) => c.json(await startBackup(c.var.shop), 202),
  )
  .openapi(
    route('backup:read', {
      method: 'get',
      path: '/kept/{id}',
      summary: 'Get a kept backup',
      request: { params: idParam },
      responses: { 200: json(keptBackupSchema, 'The backup') },
    }),
    async (c) => c.json(await getBackup(c.var.shop, c.req.valid('param').id), 200),
  )
  .openapi(
    route('backup:read', {
      method: 'get',
      path: '/kept/{id}/file',
      summary: 'Download a kept backup',
      request: { params: idParam },
      responses: { 200: { description: 'Complete only if its last line has `end`', content: fileOf(MEDIA_TYPE) } },
    }),
    async (c) => {
      const { body, fileName } = await downloadBackup(c.var.shop, c.req.valid('param').id)
      return c.body(body, 200, downloadHeaders(MEDIA_TYPE, fileName))
    },
  )
  .openapi(
    route('backup:read', {
      method: 'get',
      path: '/kept/{id}/parts/{part}',
      summary: 'Download one part of a kept backup',
      request: { params: idParam.extend({ part: z.coerce.number().int().min(1) }) },
      responses: {
        200: { description: 'All parts together are the file without its last line', content: fileOf(MEDIA_TYPE) },
      },
    }),
    async (c) => {
      const { id, part } = c.req.valid('param')
      const bytes = joinBytes((await downloadPart(c.var.shop, id, part)).chunks) as Uint8Array<ArrayBuffer>
      return c.body(bytes, 200, { 'Content-Type': MEDIA_TYPE, 'X-Content-SHA256': await sha256(bytes) })
    },
  )
  .openapi(
    route('backup:write', {
      method: 'delete',
      path: '/kept/{id}',
      summary: 'Delete a kept backup, or stop one that is being made',
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await deleteBackup(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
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
        const identity = requestIdentity(c)
        const { result, replayed } = await (upload
          ? restoreUpload(shop, upload, identity)
          : restoreBackup(shop, body, identity))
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
      responses: { 201: json(uploadSchema, 'The upload, which is kept for six hours after its last part') },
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
          params: idParam.extend({ part: partNumber }),
          body: { required: true, content: fileOf('application/octet-stream') },
        },
        responses: { 204: { description: 'Saved' } },
      },
    ),
    async (c) => {
      const { id, part } = c.req.valid('param')
      await savePart(c.var.shop, id, part, new Uint8Array(await c.req.arrayBuffer()))
      return c.body(null, 204)
    },
  )
  .openapi(
    route('backup:write', {
      method: 'post',
      path: '/jobs',
      summary: 'Start restoring an upload or a kept backup, without waiting',
      request: { body: jsonBody(restoreInput) },
      responses: { 202: json(restoreJobSchema, 'The restore has begun') },
    }),
    async (c) => c.json(await startRestore(c.var.shop, c.req.valid('json')), 202),
  )
  .openapi(
    route('backup:write', {
      method: 'get',
      path: '/jobs/{id}',
      summary: 'See how far a restore is',
      request: { params: idParam },
      responses: { 200: json(restoreJobSchema, 'The restore') },
    }),
    async (c) => c.json(await getRestore(c.var.shop, c.req.valid('param').id), 200),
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
