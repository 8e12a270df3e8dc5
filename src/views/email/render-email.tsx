import { GUEST } from '../../domain/core/access'
import { unavailable } from '../../domain/core/errors'
import { closestOffered, localeFor, pathsFor } from '../../domain/storefront/language-addresses'
import type { Logo } from '../../services/catalog/images/schemas'
import { callProject } from '../../services/core/project'
import type { EmailContent, EmailDraft, RenderedEmail } from '../../services/messaging/email/emails'
import { type Language, languagesOf } from '../languages'
import { createView, type View, ViewContext } from '../view'
import { documentBlocks } from './document-letters'
import { featureLetter } from './feature-letters'
import { type Letter, renderLetter, subjectLine } from './letter'
import type { DesignedEmail, EmailTemplate, WriteEmail } from './own-emails'
import { termsBlocks } from './rights-letters'
import { shopperLetter } from './shopper-letters'
import { staffLetter } from './staff-letters'

function languageTagOf(content: EmailContent): string | undefined {
  if ('order' in content) return content.order.language ?? undefined
  return 'language' in content ? content.language : undefined
}

async function defaultLetter(draft: EmailDraft): Promise<{ letter: Letter; view: View }> {
  const { content, settings, paths, origin, project } = draft
  const languages = await languagesOf(project)
  const viewIn = async (language: Language): Promise<View> =>
    createView({ settings, paths, actor: GUEST, url: new URL(origin), ...(await languages.load(language)) })
  const english = await viewIn('en')
  const toStaff = staffLetter(content, english) ?? featureLetter('toStaff', content, english)
  if (toStaff) return { letter: toStaff, view: english }
  const tag = languageTagOf(content)
  const offered = closestOffered(tag, settings) as Language | undefined
  const language = offered ?? languages.match(tag) ?? languages.match(settings.locale) ?? 'en'
  const reader = { paths: pathsFor(paths, offered, settings), locale: localeFor(offered, settings) }
  const view = createView({ ...(await viewIn(language)), ...reader })
  const linked = 'link' in content && content.link ? { ...content, link: view.paths.localize(content.link) } : content
  const letter = shopperLetter(linked, view) ?? featureLetter('toShoppers', content, view)
  if (!letter) throw new Error(`There is no email called ${content.template}.`)
  return {
    letter: { ...letter, blocks: [...letter.blocks, ...documentBlocks(content, view), ...termsBlocks(content, view)] },
    view,
  }
}

async function renderOwn(
  email: Letter | DesignedEmail | undefined,
  view: View,
  logo: Logo | null,
): Promise<RenderedEmail> {
  if (!email?.subject?.trim()) throw new Error('It must return an email with a subject.')
  if ('blocks' in email) return renderLetter(email, view, logo)
  if (!email.text || !email.html) throw new Error('It must return "blocks", or both "text" and "html".')
  const html = await (<ViewContext value={view}>{[email.html]}</ViewContext>).toString()
  return { subject: subjectLine(email.subject), text: email.text, html: `<!doctype html>${html}` }
}

export async function renderEmail(draft: EmailDraft): Promise<RenderedEmail> {
  const { content: data, project, logo } = draft
  const { letter, view } = await defaultLetter(draft)
  const write = (await project.load('emails'))?.[data.template] as WriteEmail<EmailTemplate> | undefined
  if (!write) return renderLetter(letter, view, logo)
  const what = `The email "${data.template}"`
  return callProject(what, async (signal) => {
    try {
      return await renderOwn(await write({ data, letter, view, signal }), view, logo)
    } catch (error) {
      // The outbox keeps only the message, so it has to name the cause.
      const cause = error instanceof Error ? error.message : String(error)
      throw unavailable('extension_failed', `${what} failed: ${cause}`, error)
    }
  })
}
