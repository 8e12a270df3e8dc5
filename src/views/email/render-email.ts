import { GUEST } from '../../domain/core/access'
import type { EmailContent, EmailDraft, RenderedEmail } from '../../services/messaging/email/emails'
import { supportedLanguage } from '../messages'
import { createView, type View } from '../view'
import { type Letter, renderLetter } from './letter'
import { shopperLetter } from './shopper-letters'
import { staffLetter } from './staff-letters'

function languageTagOf(content: EmailContent): string | undefined {
  if ('order' in content) return content.order.language ?? undefined
  return 'language' in content ? content.language : undefined
}

export async function renderEmail({ content, settings, paths, origin }: EmailDraft): Promise<RenderedEmail> {
  const viewIn = (language: View['language']): View =>
    createView({ settings, paths, actor: GUEST, url: new URL(origin), language })
  const toStaff = staffLetter(content, viewIn('en'))
  if (toStaff) return renderLetter(toStaff, settings, 'en')
  const language = supportedLanguage(languageTagOf(content)) ?? supportedLanguage(settings.locale) ?? 'en'
  const toShopper: Letter | undefined = shopperLetter(content, viewIn(language))
  if (!toShopper) throw new Error(`There is no email called ${content.template}.`)
  return renderLetter(toShopper, settings, language)
}
