import { z } from 'zod'
import { apiGroup, deleted, idParam, json, jsonBody, route } from '../../http/api'
import { pageSchema } from '../../services/core/paging'
import { createCustomer } from '../../services/people/customers/create-customer'
import { deleteCustomer } from '../../services/people/customers/delete-customer'
import { addAddress, deleteAddress, updateAddress } from '../../services/people/customers/edit-addresses'
import { buyerQuery, buyerSchema, getBuyer, listBuyers } from '../../services/people/customers/list-buyers'
import {
  customerInput,
  customerPatch,
  customerSchema,
  savedAddressInput,
  savedAddressSchema,
} from '../../services/people/customers/schemas'
import { updateCustomer } from '../../services/people/customers/update-customer'

const addressParams = idParam.extend({ addressId: z.string() })

export const customers = apiGroup()
  .openapi(
    route('customers:read', {
      method: 'get',
      path: '/',
      summary: 'List or search customers, newest first',
      request: { query: buyerQuery },
      responses: { 200: json(pageSchema(buyerSchema), 'A page of customers') },
    }),
    async (c) => c.json(await listBuyers(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('customers:write', {
      method: 'post',
      path: '/',
      summary: 'Create a customer',
      request: { body: jsonBody(customerInput) },
      responses: { 201: json(customerSchema, 'The new customer') },
    }),
    async (c) => c.json(await createCustomer(c.var.shop, c.req.valid('json')), 201),
  )
  .openapi(
    route('customers:read', {
      method: 'get',
      path: '/{id}',
      summary: 'Get a customer with their addresses',
      request: { params: idParam },
      responses: { 200: json(buyerSchema, 'The customer') },
    }),
    async (c) => c.json(await getBuyer(c.var.shop, c.req.valid('param').id), 200),
  )
  .openapi(
    route('customers:write', {
      method: 'patch',
      path: '/{id}',
      summary: "Change a customer's name, email address or password",
      request: { params: idParam, body: jsonBody(customerPatch) },
      responses: { 200: json(customerSchema, 'The changed customer') },
    }),
    async (c) => c.json(await updateCustomer(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 200),
  )
  .openapi(
    route('customers:write', {
      method: 'delete',
      path: '/{id}',
      summary: 'Delete a customer and keep their orders',
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await deleteCustomer(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
  .openapi(
    route('customers:write', {
      method: 'post',
      path: '/{id}/addresses',
      summary: 'Add an address',
      request: { params: idParam, body: jsonBody(savedAddressInput) },
      responses: { 201: json(savedAddressSchema, 'The new address') },
    }),
    async (c) => c.json(await addAddress(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 201),
  )
  .openapi(
    route('customers:write', {
      method: 'patch',
      path: '/{id}/addresses/{addressId}',
      summary: 'Change an address, or make it the default',
      request: { params: addressParams, body: jsonBody(savedAddressInput.partial()) },
      responses: { 200: json(savedAddressSchema, 'The changed address') },
    }),
    async (c) => {
      const { id, addressId } = c.req.valid('param')
      return c.json(await updateAddress(c.var.shop, id, addressId, c.req.valid('json')), 200)
    },
  )
  .openapi(
    route('customers:write', {
      method: 'delete',
      path: '/{id}/addresses/{addressId}',
      summary: 'Delete an address',
      request: { params: addressParams },
      responses: deleted,
    }),
    async (c) => {
      const { id, addressId } = c.req.valid('param')
      await deleteAddress(c.var.shop, id, addressId)
      return c.body(null, 204)
    },
  )
