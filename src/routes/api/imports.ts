import { z } from 'zod'
import { ShopError } from '../../domain/core/errors'
import { isEncoding } from '../../domain/transfer/catalog-file/decode'
import { apiGroup, idParam, json, jsonBody, route } from '../../http/api'
import type { Context } from '../../http/context'
import { requestIdentity } from '../../http/idempotency'
import { pageOf, pageSchema, pagingSchema } from '../../services/core/paging'
import { startCopyingPictures } from '../../services/transfer/imports/copy-pictures'
import type { Started } from '../../services/transfer/imports/enqueue-job'
import { getImport, listImports } from '../../services/transfer/imports/get-import'
import {
  type Import,
  importOptions,
  importSchema,
  uploadQuery,
  waitQuery,
} from '../../services/transfer/imports/schemas'
import { rerunImport, startImport } from '../../services/transfer/imports/start-import'

// Windows gives CSV files Excel's type.
const CSV_TYPE = /^(?:$|text\/(?:csv|plain|tab-separated-values)|application\/(?:csv|octet-stream|vnd\.ms-excel))/i

function refusalOfType(c: Context): ShopError | undefined {
  if (CSV_TYPE.test(c.req.header('Content-Type') ?? '')) return undefined
  return new ShopError(
    415,
    'unsupported_media_type',
    'Send the file itself as the body, with "Content-Type: text/csv".',
  )
}

/** Clients announce UTF-8 whatever they send, so only another charset is believed. */
function announcedEncoding(c: Context): string | undefined {
  const type = c.req.header('Content-Type') ?? ''
  const charset = /charset="?([\w-]+)/i.exec(type)?.[1]
  return charset && !/^utf-?8$|ascii/i.test(charset) && isEncoding(charset) ? charset : undefined
}

function announce(c: Context, { job, replayed }: Started): Import {
  c.header('Location', c.var.shop.paths.to(`/api/v1/imports/${job.id}`))
  if (replayed) c.header('Idempotent-Replayed', 'true')
  return job
}

const started = { 201: json(importSchema, 'The import. It goes on in the background while `status` is `running`') }

// The permission depends on what the file holds, so the services check it.
export const imports = apiGroup()
  .openapi(
    route(
      { access: 'staff', bodyBytes: 'streamed' },
      {
        method: 'post',
        path: '/',
        summary: 'Import a CSV file, a workbook or a ZIP archive',
        description:
          'Needs `catalog:write` for products and translations, `customers:write`, `orders:write`, or `settings:write` for tax rates and redirects. A file with errors changes nothing.',
        request: { query: uploadQuery, body: { required: true, content: { 'text/csv': { schema: z.string() } } } },
        responses: started,
      },
    ),
    async (c) => {
      const query = c.req.valid('query')
      const announced = announcedEncoding(c)
      const upload = {
        content: c.req.raw.body ?? new Blob([]).stream(),
        bytes: Number(c.req.header('Content-Length')),
        identity: requestIdentity(c),
        unlessArchive: refusalOfType(c),
      }
      return c.json(
        announce(c, await startImport(c.var.shop, upload, { ...query, encoding: query.encoding ?? announced })),
        201,
      )
    },
  )
  .openapi(
    route('staff', {
      method: 'get',
      path: '/',
      summary: 'List the latest imports',
      request: { query: pagingSchema },
      responses: { 200: json(pageSchema(importSchema), 'Newest first, without their warnings, errors and columns') },
    }),
    async (c) => c.json(pageOf(await listImports(c.var.shop), c.req.valid('query')), 200),
  )
  .openapi(
    route('staff', {
      method: 'get',
      path: '/{id}',
      summary: "Follow an import's progress",
      request: { params: idParam, query: waitQuery },
      responses: { 200: json(importSchema, 'The import') },
    }),
    async (c) => c.json(await getImport(c.var.shop, c.req.valid('param').id, c.req.valid('query').wait * 1000), 200),
  )
  .openapi(
    route(
      { access: 'staff', repeatsItself: true },
      {
        method: 'post',
        path: '/{id}/reruns',
        summary: "Import an earlier import's file again",
        description: 'Applies a dry run, or retries a failed import with other options. Files are kept for a day.',
        request: { params: idParam, body: jsonBody(importOptions) },
        responses: started,
      },
    ),
    async (c) => {
      const rerun = await rerunImport(c.var.shop, c.req.valid('param').id, c.req.valid('json'), requestIdentity(c))
      return c.json(announce(c, rerun), 201)
    },
  )
  .openapi(
    route(
      { access: 'catalog:write', repeatsItself: true },
      {
        method: 'post',
        path: '/pictures',
        summary: 'Copy linked pictures into the shop',
        description: 'Fetches from public HTTPS hosts only. A picture that cannot be copied keeps its address.',
        responses: started,
      },
    ),
    async (c) => c.json(announce(c, await startCopyingPictures(c.var.shop, requestIdentity(c))), 201),
  )
