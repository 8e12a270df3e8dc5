import { apiGroup, deleted, idParam, json, jsonBody, route } from '../../http/api'
import { signedInCustomer } from '../../http/current-customer'
import { pageOf, pageSchema, pagingSchema } from '../../services/core/paging'
import { addAddress, deleteAddress, updateAddress } from '../../services/people/customers/edit-addresses'
import { savedAddressInput, savedAddressSchema } from '../../services/people/customers/schemas'

export const myAddresses = apiGroup()
  .openapi(
    route('customer', {
      method: 'get',
      path: '/',
      summary: 'List your addresses',
      request: { query: pagingSchema },
      responses: { 200: json(pageSchema(savedAddressSchema), 'A page of addresses, the default first') },
    }),
    (c) => c.json(pageOf(signedInCustomer(c).addresses, c.req.valid('query')), 200),
  )
  .openapi(
    route('customer', {
      method: 'post',
      path: '/',
      summary: 'Add an address',
      request: { body: jsonBody(savedAddressInput) },
      responses: { 201: json(savedAddressSchema, 'The new address') },
    }),
    async (c) => c.json(await addAddress(c.var.shop, signedInCustomer(c).id, c.req.valid('json')), 201),
  )
  .openapi(
    route('customer', {
      method: 'patch',
      path: '/{id}',
      summary: 'Change an address, or make it the default',
      request: { params: idParam, body: jsonBody(savedAddressInput.partial()) },
      responses: { 200: json(savedAddressSchema, 'The changed address') },
    }),
    async (c) => {
      const { id } = c.req.valid('param')
      return c.json(await updateAddress(c.var.shop, signedInCustomer(c).id, id, c.req.valid('json')), 200)
    },
  )
  .openapi(
    route('customer', {
      method: 'delete',
      path: '/{id}',
      summary: 'Delete an address',
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await deleteAddress(c.var.shop, signedInCustomer(c).id, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
