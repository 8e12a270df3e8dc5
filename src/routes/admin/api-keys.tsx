import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { pagingSchema } from '../../services/core/paging'
import { createApiKey, listApiKeys, revokeApiKey } from '../../services/people/staff/api-keys'
import { apiKeyInput } from '../../services/people/staff/schemas'
import { ApiKeysPage, CreatedApiKeyPage, NewApiKeyPage } from '../../views/admin/api-keys'
import type { FormState } from '../../views/components/form-state'
import { press, validListQuery } from './handlers'

const ALREADY_SHOWN =
  'This key was already created, and cannot be shown again. If you missed it, revoke it and create another.'

function showForm(c: Context, form?: FormState): Promise<Response> {
  return c.render(<NewApiKeyPage form={form} />, { title: 'Create key' })
}

export const apiKeys = group()
  .get('/', allow('staff:read'), validListQuery(pagingSchema), async (c) => {
    const page = await listApiKeys(c.var.shop, c.req.valid('query'))
    return c.render(<ApiKeysPage page={page} />, { title: 'API keys' })
  })
  .get('/new', allow('staff:write'), (c) => showForm(c))
  .post('/new', allow('staff:write'), (c) =>
    submit(c, {
      schema: apiKeyInput,
      read: (form) => ({ name: form.raw('name'), scopes: form.list('scopes') }),
      act: (input) => createApiKey(c.var.shop, input),
      done: ({ name, secret }) =>
        secret
          ? c.render(<CreatedApiKeyPage name={name} secret={secret} />, { title: 'Your new key' })
          : redirectWithFlash(c, c.var.shop.paths.admin('api-keys'), ALREADY_SHOWN, 'error'),
      again: (form) => showForm(c, form),
    }),
  )
  .post('/:id/revoke', allow('staff:write'), (c) =>
    press(c, () => revokeApiKey(c.var.shop, c.req.param('id')), {
      message: 'The key was revoked.',
      from: c.var.shop.paths.admin('api-keys'),
    }),
  )
