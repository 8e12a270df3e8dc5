import { inLanguage } from '../../domain/core/translations'
import { apiGroup, deleted, idParam, json, jsonBody, route } from '../../http/api'
import { pageSchema, pagingSchema } from '../../services/core/paging'
import { langQuery } from '../../services/core/translation-fields'
import { createPage, deletePage, updatePage } from '../../services/storefront/pages/edit-pages'
import { getPage, listPages } from '../../services/storefront/pages/find-pages'
import { ownPageSchema, pageInput, pagePatch } from '../../services/storefront/pages/schemas'

export const pages = apiGroup()
  .openapi(
    route(
      { access: 'public', cached: true },
      {
        method: 'get',
        path: '/',
        summary: "List the shop's own pages; with a key, unpublished ones too",
        request: { query: pagingSchema.extend(langQuery.shape) },
        responses: { 200: json(pageSchema(ownPageSchema), "The shop's pages, in the footer's order") },
      },
    ),
    async (c) => {
      const query = c.req.valid('query')
      const { data, next } = await listPages(c.var.shop, query)
      return c.json({ data: data.map((one) => inLanguage(one, query.lang)), next }, 200)
    },
  )
  .openapi(
    route('settings:write', {
      method: 'post',
      path: '/',
      summary: 'Create a page',
      request: { body: jsonBody(pageInput) },
      responses: { 201: json(ownPageSchema, 'The new page') },
    }),
    async (c) => c.json(await createPage(c.var.shop, c.req.valid('json')), 201),
  )
  .openapi(
    route(
      { access: 'public', cached: true },
      {
        method: 'get',
        path: '/{id}',
        summary: 'Get a page by its id or slug',
        request: { params: idParam, query: langQuery },
        responses: { 200: json(ownPageSchema, 'The page') },
      },
    ),
    async (c) => c.json(inLanguage(await getPage(c.var.shop, c.req.valid('param').id), c.req.valid('query').lang), 200),
  )
  .openapi(
    route('settings:write', {
      method: 'patch',
      path: '/{id}',
      summary: 'Change a page',
      request: { params: idParam, body: jsonBody(pagePatch) },
      responses: { 200: json(ownPageSchema, 'The changed page') },
    }),
    async (c) => c.json(await updatePage(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 200),
  )
  .openapi(
    route('settings:write', {
      method: 'delete',
      path: '/{id}',
      summary: 'Delete a page',
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await deletePage(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
