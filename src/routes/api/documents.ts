import { z } from 'zod'
import { apiGroup, idParam, json, route } from '../../http/api'
import { downloadHeaders } from '../../http/download'
import { pageOf, pageSchema, pagingFields } from '../../services/core/paging'
import { documentFilter, documentQuery, documentSchema } from '../../services/sales/books/document-schemas'
import { listDocuments, listOrderDocuments } from '../../services/sales/books/get-documents'
import { exportDocuments } from '../../services/transfer/exports/export-documents'
import { CSV_TYPE } from '../../services/transfer/exports/exports'

const listed = { 200: json(pageSchema(documentSchema), 'A page of invoices and credit notes, oldest first') }

export const documents = apiGroup()
  .openapi(
    route('public', {
      method: 'get',
      path: '/orders/{id}/documents',
      summary: "List an order's invoices and credit notes",
      description: "Needs the order's `token`, its customer's bearer token, or a key with `orders:read`.",
      request: { params: idParam, query: z.object({ ...pagingFields, token: z.string().max(200).optional() }) },
      responses: listed,
    }),
    async (c) => {
      const { token, ...paging } = c.req.valid('query')
      return c.json(pageOf(await listOrderDocuments(c.var.shop, c.req.valid('param').id, token), paging), 200)
    },
  )
  .openapi(
    route('orders:read', {
      method: 'get',
      path: '/documents',
      summary: "List a period's invoices and credit notes",
      request: { query: documentQuery },
      responses: listed,
    }),
    async (c) => c.json(await listDocuments(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('orders:read', {
      method: 'get',
      path: '/exports/documents.csv',
      summary: "Export a period's invoices and credit notes",
      request: { query: documentFilter },
      responses: {
        200: {
          description: 'A row for each, with credit notes negative',
          content: { 'text/csv': { schema: z.string() } },
        },
      },
    }),
    async (c) =>
      c.body(await exportDocuments(c.var.shop, c.req.valid('query')), 200, downloadHeaders(CSV_TYPE, 'documents.csv')),
  )
