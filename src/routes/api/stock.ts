import { z } from 'zod'
import { apiGroup, json, jsonBody, route } from '../../http/api'
import { adjustmentInput, adjustStock } from '../../services/catalog/stock/adjust-stock'
import { levelQuery, levelSchema, listStockLevels } from '../../services/catalog/stock/list-levels'
import { listMovements, movementQuery, movementSchema } from '../../services/catalog/stock/list-movements'
import { replenishInput, replenishStock } from '../../services/catalog/stock/replenish-stock'
import { levelsInput, setStockLevels } from '../../services/catalog/stock/set-levels'
import { pageSchema } from '../../services/core/paging'

export const stock = apiGroup()
  .openapi(
    route('stock:write', {
      method: 'post',
      path: '/replenish',
      summary: 'Replenish low stock',
      description:
        'Adds `amount` to every tracked, not discontinued variant with fewer than `threshold` units in stock.',
      request: { body: jsonBody(replenishInput) },
      responses: { 200: json(z.object({ updated: z.int() }), 'How many variants changed') },
    }),
    async (c) => c.json(await replenishStock(c.var.shop, c.req.valid('json')), 200),
  )
  .openapi(
    route('stock:write', {
      method: 'post',
      path: '/adjustments',
      summary: "Adjust a variant's stock",
      request: { body: jsonBody(adjustmentInput) },
      responses: { 201: json(movementSchema, 'The entry in the ledger') },
    }),
    async (c) => c.json(await adjustStock(c.var.shop, c.req.valid('json')), 201),
  )
  .openapi(
    route('stock:read', {
      method: 'get',
      path: '/movements',
      summary: 'Read the stock ledger',
      request: { query: movementQuery },
      responses: { 200: json(pageSchema(movementSchema), 'A page of movements, newest first') },
    }),
    async (c) => c.json(await listMovements(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('stock:write', {
      method: 'put',
      path: '/levels',
      summary: 'Set the stock of many variants',
      description: 'All or none. A variant that is already at its level is not counted. Refusal: `insufficient_stock`.',
      request: { body: jsonBody(levelsInput) },
      responses: { 200: json(z.object({ updated: z.int() }), 'How many variants changed') },
    }),
    async (c) => c.json(await setStockLevels(c.var.shop, c.req.valid('json')), 200),
  )
  .openapi(
    route('stock:read', {
      method: 'get',
      path: '/levels',
      summary: 'List stock levels',
      request: { query: levelQuery },
      responses: { 200: json(pageSchema(levelSchema), 'A page of variants') },
    }),
    async (c) => c.json(await listStockLevels(c.var.shop, c.req.valid('query')), 200),
  )
