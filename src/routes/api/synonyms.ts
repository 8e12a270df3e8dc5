import { apiGroup, deleted, idParam, json, jsonBody, route } from '../../http/api'
import {
  createSynonym,
  deleteSynonym,
  getSynonym,
  listSynonyms,
  synonymInput,
  synonymSchema,
  updateSynonym,
} from '../../services/catalog/search/synonyms'
import { pageSchema, pagingSchema } from '../../services/core/paging'

export const synonyms = apiGroup()
  .openapi(
    route('catalog:read', {
      method: 'get',
      path: '/',
      summary: 'List sets of synonyms',
      request: { query: pagingSchema },
      responses: { 200: json(pageSchema(synonymSchema), 'A page of sets of synonyms, newest first') },
    }),
    async (c) => c.json(await listSynonyms(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('catalog:write', {
      method: 'post',
      path: '/',
      summary: 'Create a set of synonyms',
      request: { body: jsonBody(synonymInput) },
      responses: { 201: json(synonymSchema, 'The new set of synonyms') },
    }),
    async (c) => c.json(await createSynonym(c.var.shop, c.req.valid('json')), 201),
  )
  .openapi(
    route('catalog:read', {
      method: 'get',
      path: '/{id}',
      summary: 'Get a set of synonyms',
      request: { params: idParam },
      responses: { 200: json(synonymSchema, 'The set of synonyms') },
    }),
    async (c) => c.json(await getSynonym(c.var.shop, c.req.valid('param').id), 200),
  )
  .openapi(
    route('catalog:write', {
      method: 'patch',
      path: '/{id}',
      summary: 'Change a set of synonyms',
      request: { params: idParam, body: jsonBody(synonymInput.partial()) },
      responses: { 200: json(synonymSchema, 'The changed set of synonyms') },
    }),
    async (c) => c.json(await updateSynonym(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 200),
  )
  .openapi(
    route('catalog:write', {
      method: 'delete',
      path: '/{id}',
      summary: 'Delete a set of synonyms',
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await deleteSynonym(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
