import { getCookie } from 'hono/cookie'
import type { Child } from 'hono/jsx'
import { parseAccept } from 'hono/utils/accept'
import { type Language, languagesOf, type Messages, type Translation } from '../views/languages'
import { createView, ViewContext } from '../views/view'
import { answerWithText } from './caching'
import type { Context } from './context'
import { takeFlash } from './flash'

export const LANGUAGE_COOKIE = 'lang'

/** The visitor's choice, then their browser's. */
export async function wishedLanguage(c: Context): Promise<Language | undefined> {
  const languages = await languagesOf(c.var.shop.project)
  const accepted = parseAccept(c.req.header('Accept-Language') ?? '').filter(({ q }) => q > 0)
  const wishes = [c.req.query('lang'), getCookie(c, LANGUAGE_COOKIE), ...accepted.map(({ type }) => type)]
  return wishes.map((tag) => languages.match(tag)).find(Boolean)
}

/** The shop's own language stands in for a visitor who asks for none that it speaks. */
export async function languageOf(c: Context): Promise<Language> {
  const { shop } = c.var
  return (await wishedLanguage(c)) ?? (await languagesOf(shop.project)).match((await shop.settings()).locale) ?? 'en'
}

export async function translationFor(c: Context, language: Language): Promise<Translation> {
  return (await languagesOf(c.var.shop.project)).load(language)
}

/** The shop's wording in the visitor's language, for flash messages and titles. */
export async function wording(c: Context): Promise<Messages> {
  return (await translationFor(c, await languageOf(c))).t
}

/** Renders a whole document, layout included, with what `useView` gives. Routes call `c.render` instead. */
export async function renderDocument(c: Context, document: Child, language: Language): Promise<Response> {
  const { shop } = c.var
  const view = createView({
    settings: await shop.settings(),
    paths: shop.paths,
    actor: shop.actor,
    url: new URL(c.req.url),
    ...(await translationFor(c, language)),
    flash: await takeFlash(c),
  })
  const html = await (<ViewContext value={view}>{document}</ViewContext>).toString()
  return answerWithText(c, `<!doctype html>${html}`, 'text/html; charset=UTF-8')
}
