import { z } from 'zod'
import { apiGroup, route } from '../../http/api'
import { downloadHeaders } from '../../http/download'
import { CSV_TYPE, EXPORTS } from '../../services/transfer/exports/exports'

export const csvExports = apiGroup()

for (const { file, scope, holds, open } of EXPORTS) {
  csvExports.openapi(
    route(scope, {
      method: 'get',
      path: `/${file}`,
      summary: `Export ${file}`,
      responses: { 200: { description: holds, content: { 'text/csv': { schema: z.string() } } } },
    }),
    async (c) => c.body(await open(c.var.shop), 200, downloadHeaders(CSV_TYPE, file)),
  )
}
