import { apiGroup, deleted, idParam, json, jsonBody, route } from '../../http/api'
import {
  createManufacturer,
  deleteManufacturer,
  getManufacturer,
  listManufacturers,
  updateManufacturer,
} from '../../services/catalog/manufacturers/manufacturers'
import { manufacturerInput, manufacturerPatch, manufacturerSchema } from '../../services/catalog/manufacturers/schemas'
import { pageSchema, pagingSchema } from '../../services/core/paging'

export const manufacturers = apiGroup()
  .openapi(
    route('catalog:read', {
      method: 'get',
      path: '/',
      summary: 'List the details of manufacturers',
      request: { query: pagingSchema },
      responses: { 200: json(pageSchema(manufacturerSchema), 'A page of manufacturers, by name') },
    }),
    async (c) => c.json(await listManufacturers(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('catalog:write', {
      method: 'post',
      path: '/',
      summary: "Give a manufacturer's details",
      request: { body: jsonBody(manufacturerInput) },
      responses: { 201: json(manufacturerSchema, 'The new manufacturer') },
    }),
    async (c) => c.json(await createManufacturer(c.var.shop, c.req.valid('json')), 201),
  )
  .openapi(
    route('catalog:read', {
      method: 'get',
      path: '/{id}',
      summary: 'Get a manufacturer',
      request: { params: idParam },
      responses: { 200: json(manufacturerSchema, 'The manufacturer') },
    }),
    async (c) => c.json(await getManufacturer(c.var.shop, c.req.valid('param').id), 200),
  )
  .openapi(
    route('catalog:write', {
      method: 'patch',
      path: '/{id}',
      summary: 'Change a manufacturer',
      request: { params: idParam, body: jsonBody(manufacturerPatch) },
      responses: { 200: json(manufacturerSchema, 'The changed manufacturer') },
    }),
    async (c) => c.json(await updateManufacturer(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 200),
  )
  .openapi(
    route('catalog:write', {
      method: 'delete',
      path: '/{id}',
      summary: "Delete a manufacturer's details, keeping its products",
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await deleteManufacturer(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
