import { adviceOf } from '../../domain/core/advice'
import { hasCode } from '../../domain/core/errors'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { canSend } from '../../services/core/outbox'
import { getMessage, listMessages } from '../../services/messaging/outbox/list-messages'
import { type Preview, previewMessage } from '../../services/messaging/outbox/preview-message'
import { discardMessage, resendFailedMessages, resendMessage } from '../../services/messaging/outbox/resend-messages'
import { outboxQuery } from '../../services/messaging/outbox/schemas'
import { counted } from '../../views/admin/kit/words'
import { MessagePage, OutboxPage, titleOf } from '../../views/admin/outbox'
import { renderEmail } from '../../views/email/render-email'
import { press, validListQuery } from './handlers'

const listPath = (c: Context): string => c.var.shop.paths.admin('outbox')

/** The page of a message that a project's code cannot write is still needed, to resend or discard it. */
function showFailure(error: unknown): Preview {
  if (hasCode(error, 'extension_failed')) return { text: error.message }
  throw error
}

export const outbox = group()
  .get('/', allow('outbox:read'), validListQuery(outboxQuery), async (c) => {
    const page = await listMessages(c.var.shop, c.req.valid('query'))
    const emailAdvice = canSend(c.var.shop, 'email') ? undefined : adviceOf(c.var.shop.bindings).connectEmail
    return c.render(<OutboxPage page={page} emailAdvice={emailAdvice} />, { title: 'Outbox' })
  })
  .post('/resend', allow('outbox:write'), (c) =>
    submit(c, {
      act: () => resendFailedMessages(c.var.shop),
      done: ({ queued }) => redirectWithFlash(c, listPath(c), `Queued ${counted(queued, 'message')} again.`),
      again: listPath(c),
    }),
  )
  .get('/:id', allow('outbox:read'), async (c) => {
    const message = await getMessage(c.var.shop, c.req.param('id'))
    const preview = await previewMessage(c.var.shop, message.id, renderEmail).catch(showFailure)
    return c.render(<MessagePage message={message} preview={preview} />, { title: titleOf(message) })
  })
  .post('/:id/resend', allow('outbox:write'), (c) =>
    press(c, () => resendMessage(c.var.shop, c.req.param('id')), {
      message: 'The message is queued again.',
      from: listPath(c),
    }),
  )
  .post('/:id/discard', allow('outbox:write'), (c) =>
    press(c, () => discardMessage(c.var.shop, c.req.param('id')), {
      message: 'The message was discarded.',
      from: listPath(c),
    }),
  )
