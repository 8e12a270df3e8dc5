import { z } from 'zod'
import { apiGroup, json, jsonBody, route } from '../../http/api'
import { clientOf } from '../../http/context'
import { signedInCustomer } from '../../http/current-customer'
import { issueToken } from '../../http/customer-token'
import { emailLink } from '../../services/people/accounts/account-links'
import { customerPatch, customerSchema } from '../../services/people/customers/schemas'
import {
  customerSessionSchema,
  linkOptionsInput,
  verificationInput,
} from '../../services/people/customers/session-schemas'
import { changeCustomerPassword } from '../../services/people/customers/sign-in-customer'
import { updateCustomer } from '../../services/people/customers/update-customer'
import { verifyAddress } from '../../services/people/customers/verify-address'
import { passwordChange } from '../../services/people/staff/schemas'

const ownPatch = customerPatch.pick({ name: true, metadata: true })

export const me = apiGroup()
  .openapi(
    route('customer', {
      method: 'get',
      path: '/',
      summary: 'Get the signed-in customer, with their addresses',
      responses: { 200: json(customerSchema, 'The customer') },
    }),
    (c) => c.json(signedInCustomer(c), 200),
  )
  .openapi(
    route('customer', {
      method: 'patch',
      path: '/',
      summary: 'Change your details',
      request: { body: jsonBody(ownPatch) },
      responses: { 200: json(customerSchema, 'The changed customer') },
    }),
    async (c) => c.json(await updateCustomer(c.var.shop, signedInCustomer(c).id, c.req.valid('json')), 200),
  )
  .openapi(
    route(
      { access: 'customer', repeatsItself: true },
      {
        method: 'post',
        path: '/password',
        summary: 'Change your password',
        description: 'Every earlier token stops working, this one included.',
        request: { body: jsonBody(z.strictObject(passwordChange.shape)) },
        responses: { 201: json(customerSessionSchema, 'The new token') },
      },
    ),
    async (c) =>
      c.json(await issueToken(c, await changeCustomerPassword(c.var.shop, c.req.valid('json'), clientOf(c))), 201),
  )
  .openapi(
    route('customer', {
      method: 'post',
      path: '/verification-emails',
      summary: 'Ask for another link to verify your email address',
      request: { body: jsonBody(linkOptionsInput) },
      responses: { 202: json(z.null(), 'The email is on its way') },
    }),
    async (c) => {
      const { email } = signedInCustomer(c)
      await emailLink(c.var.shop, { ...c.req.valid('json'), purpose: 'address_verification', email }, clientOf(c))
      return c.json(null, 202)
    },
  )
  .openapi(
    route('customer', {
      method: 'post',
      path: '/verification',
      summary: 'Verify your email address with an emailed link',
      description: 'Orders that were placed with the address as a guest join the account. Refusal: `link_expired`.',
      request: { body: jsonBody(verificationInput) },
      responses: { 200: json(z.null(), 'The address is verified') },
    }),
    async (c) => {
      await verifyAddress(c.var.shop, signedInCustomer(c), c.req.valid('json').token)
      return c.json(null, 200)
    },
  )
