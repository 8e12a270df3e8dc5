import { z } from 'zod'
import { apiGroup, route } from '../../http/api'
import { downloadHeaders } from '../../http/download'
import { CSV_TYPE, EXPORTS } from '../../services/transfer/exports/exports'

// The typed client knows only the routes that are in a group's type, which a loop would not add to.
export const csvExports = EXPORTS.map(({ file, scope, holds, open }) =>
  apiGroup().openapi(
    route(scope, {
      method: 'get',
      path: `/${file}`,
      summary: `Export ${file}`,
      responses: { 200: { description: holds, content: { 'text/csv': { schema: z.string() } } } },
    }),
    async (c) => c.body(await open(c.var.shop), 200, downloadHeaders(CSV_TYPE, file)),
  ),
).reduce((all, one) => all.route('/', one))
