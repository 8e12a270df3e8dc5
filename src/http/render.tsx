import type { Child } from 'hono/jsx'
import { withoutCampaign } from '../domain/storefront/campaign'
import { offeredLanguages } from '../domain/storefront/language-addresses'
import { knownSettings } from '../services/core/settings/known-settings'
import { type Language, languagesOf, type Messages, type Translation } from '../views/languages'
import { createView, type ForShopper, ViewContext } from '../views/view'
import { answerWithText } from './caching'
import type { Context } from './context'
import { takeFlash } from './flash'
import { languageOf } from './visitor-language'

export { languageOf }

/** Its `languages` are those that the merchant has chosen, or else all that the shop speaks. */
export async function translationFor(
  c: Context,
  language: Language,
  settings = knownSettings(c.var.shop.id),
): Promise<Translation> {
  const { project } = c.var.shop
  const languages = await languagesOf(project)
  const translation = await languages.load(language)
  return settings?.languages
    ? { ...translation, languages: languages.choicesOf(offeredLanguages(settings)) }
    : translation
}

/** The shop's wording in the visitor's language, for flash messages and titles. */
export async function wording(c: Context): Promise<Messages> {
  return (await translationFor(c, await languageOf(c))).t
}

/** Renders a whole document, layout included, with what `useView` gives. Routes call `c.render` instead. */
export async function renderDocument(
  c: Context,
  document: Child,
  language: Language,
  forShopper?: ForShopper,
): Promise<Response> {
  const { shop } = c.var
  const settings = await shop.settings()
  const view = createView({
    settings,
    paths: shop.paths,
    actor: shop.actor,
    url: new URL(c.var.isProjectRoute ? c.req.url : withoutCampaign(c.req.url)),
    ...(await translationFor(c, language, settings)),
    ...forShopper,
    flash: await takeFlash(c),
  })
  const html = await (<ViewContext value={view}>{document}</ViewContext>).toString()
  return answerWithText(c, `<!doctype html>${html}`, 'text/html; charset=UTF-8')
}
