import { limits } from '../../domain/core/limits'
import { whyTooLong } from '../../domain/core/sanitize-html'
import { longText } from './fields'

/** A description or a page. The service that saves it sanitizes it. */
export const html = longText(limits.htmlBytes).superRefine((text, context) => {
  const message = whyTooLong(text)
  if (message) context.addIssue({ code: 'custom', message })
})
