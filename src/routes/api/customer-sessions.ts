import { z } from 'zod'
import { apiGroup, json, jsonBody, route } from '../../http/api'
import { clientOf } from '../../http/context'
import { issueToken } from '../../http/customer-token'
import { emailLink } from '../../services/people/accounts/account-links'
import { endSession } from '../../services/people/accounts/sessions'
import { registerCustomer } from '../../services/people/customers/register-customer'
import { resetCustomerPassword } from '../../services/people/customers/reset-password'
import {
  customerSessionSchema,
  registrationInput,
  resetInput,
  resetRequestInput,
  signInInput,
} from '../../services/people/customers/session-schemas'
import { signInCustomer } from '../../services/people/customers/sign-in-customer'

const GIVES_TOKEN = { access: 'public', repeatsItself: true } as const
const signedIn = { 201: json(customerSessionSchema, "The customer's token") }

export const customerSessions = apiGroup()
  .openapi(
    route(GIVES_TOKEN, {
      method: 'post',
      path: '/customer-sessions',
      summary: 'Sign a customer in',
      description: 'Each call gives a new token, whatever its `Idempotency-Key`.',
      request: { body: jsonBody(signInInput) },
      responses: signedIn,
    }),
    async (c) => {
      const { cartId, ...credentials } = c.req.valid('json')
      return c.json(await issueToken(c, await signInCustomer(c.var.shop, credentials, clientOf(c)), cartId), 201)
    },
  )
  .openapi(
    route('customer', {
      method: 'delete',
      path: '/customer-sessions/current',
      summary: 'Sign out',
      responses: { 204: { description: 'The token no longer works' } },
    }),
    async (c) => {
      await endSession(c.var.shop, c.var.customerSession ?? '')
      return c.body(null, 204)
    },
  )
  .openapi(
    route(GIVES_TOKEN, {
      method: 'post',
      path: '/customer-registrations',
      summary: 'Register a customer and sign them in',
      description: 'It emails a link to verify the address. Sent again with the same password, it only signs in.',
      request: { body: jsonBody(registrationInput) },
      responses: signedIn,
    }),
    async (c) => {
      const { cartId, language, returnUrl, ...input } = c.req.valid('json')
      const registered = await registerCustomer(c.var.shop, input, clientOf(c), { language, returnUrl })
      return c.json(await issueToken(c, registered, cartId), 201)
    },
  )
  .openapi(
    route('public', {
      method: 'post',
      path: '/customer-password-resets',
      summary: 'Email a customer a link to reset their password',
      request: { body: jsonBody(resetRequestInput) },
      responses: { 202: json(z.null(), 'The same answer whether or not the address has an account') },
    }),
    async (c) => {
      await emailLink(c.var.shop, { ...c.req.valid('json'), purpose: 'customer_reset' }, clientOf(c))
      return c.json(null, 202)
    },
  )
  .openapi(
    route(GIVES_TOKEN, {
      method: 'post',
      path: '/customer-password-resets/complete',
      summary: 'Choose a new password with an emailed link',
      description: 'It signs the customer out everywhere else, and verifies their address. Refusal: `link_expired`.',
      request: { body: jsonBody(resetInput) },
      responses: signedIn,
    }),
    async (c) => {
      const { token, password, cartId } = c.req.valid('json')
      return c.json(await issueToken(c, await resetCustomerPassword(c.var.shop, token, password), cartId), 201)
    },
  )
