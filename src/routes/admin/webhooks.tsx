import { can } from '../../domain/core/access'
import { limits } from '../../domain/core/limits'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import type { FormReader } from '../../http/form-reader'
import { submit } from '../../http/forms'
import { listMessages } from '../../services/messaging/outbox/list-messages'
import {
  createWebhook,
  deleteWebhook,
  getWebhook,
  listWebhooks,
  testWebhook,
  updateWebhook,
} from '../../services/messaging/webhooks/manage-webhooks'
import { webhookInput } from '../../services/messaging/webhooks/schemas'
import { NewWebhookPage, WebhookPage, WebhookSecretPage, WebhooksPage } from '../../views/admin/webhooks'
import type { FormState } from '../../views/components/form-state'
import { press } from './handlers'

function read(form: FormReader): object {
  return { url: form.text('url'), events: form.list('events'), enabled: form.checked('enabled') }
}

function newPage(c: Context, form?: FormState): Promise<Response> {
  return c.render(<NewWebhookPage form={form} />, { title: 'Add webhook' })
}

async function editPage(c: Context, id: string, form?: FormState): Promise<Response> {
  const { shop } = c.var
  const webhook = await getWebhook(shop, id)
  const latest = can(shop.actor, 'outbox:read') ? await listMessages(shop, { webhookId: id, limit: 5 }) : undefined
  return c.render(<WebhookPage webhook={webhook} messages={latest?.data} form={form} />, { title: 'Webhook' })
}

export const webhooks = group()
  .get('/', allow('webhooks:read'), async (c) => {
    const { data } = await listWebhooks(c.var.shop, { limit: limits.webhooks })
    return c.render(<WebhooksPage webhooks={data} />, { title: 'Webhooks' })
  })
  .get('/new', allow('webhooks:write'), (c) => newPage(c))
  .post('/new', allow('webhooks:write'), (c) =>
    submit(c, {
      schema: webhookInput,
      read,
      act: (input) => createWebhook(c.var.shop, input),
      done: (webhook) => c.render(<WebhookSecretPage webhook={webhook} />, { title: 'Webhook added' }),
      again: (form) => newPage(c, form),
    }),
  )
  .get('/:id', allow('webhooks:read'), (c) => editPage(c, c.req.param('id')))
  .post('/:id', allow('webhooks:write'), (c) =>
    submit(c, {
      schema: webhookInput,
      read,
      act: (input) => updateWebhook(c.var.shop, c.req.param('id'), input),
      done: () => redirectWithFlash(c, c.var.shop.paths.admin('webhooks'), 'The webhook was saved.'),
      again: (form) => editPage(c, c.req.param('id'), form),
    }),
  )
  .post('/:id/test', allow('webhooks:write'), (c) => {
    const page = c.var.shop.paths.admin('webhooks', c.req.param('id'))
    const message = 'A test event is on its way. Reload this page to see how it went.'
    return press(c, () => testWebhook(c.var.shop, c.req.param('id')), { message, from: page })
  })
  .post('/:id/delete', allow('webhooks:write'), (c) => {
    const list = c.var.shop.paths.admin('webhooks')
    return press(c, () => deleteWebhook(c.var.shop, c.req.param('id')), {
      message: 'The webhook was deleted.',
      from: list,
    })
  })
