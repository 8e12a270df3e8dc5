import { GUEST } from '../../domain/core/access'
import type { EmailContent, EmailDraft, RenderedEmail } from '../../services/messaging/email/emails'
import { type Language, Languages } from '../languages'
import { createView, type View } from '../view'
import { type Letter, renderLetter } from './letter'
import { shopperLetter } from './shopper-letters'
import { staffLetter } from './staff-letters'

function languageTagOf(content: EmailContent): string | undefined {
  if ('order' in content) return content.order.language ?? undefined
  return 'language' in content ? content.language : undefined
}

export async function renderEmail({ content, settings, paths, origin }: EmailDraft): Promise<RenderedEmail> {
  const languages = new Languages()
  const viewIn = async (language: Language): Promise<View> =>
    createView({ settings, paths, actor: GUEST, url: new URL(origin), ...(await languages.load(language)) })
  const toStaff = staffLetter(content, await viewIn('en'))
  if (toStaff) return renderLetter(toStaff, settings, 'en')
  const language = languages.match(languageTagOf(content)) ?? languages.match(settings.locale) ?? 'en'
  const toShopper: Letter | undefined = shopperLetter(content, await viewIn(language))
  if (!toShopper) throw new Error(`There is no email called ${content.template}.`)
  return renderLetter(toShopper, settings, language)
}
