import { getCookie } from 'hono/cookie'
import { parseAccept } from 'hono/utils/accept'
import { closestOffered, ownLanguage } from '../domain/storefront/language-addresses'
import { knownSettings } from '../services/core/settings/known-settings'
import type { Settings } from '../services/core/settings/schemas'
import { type Language, languagesOf } from '../views/languages'
import type { Context } from './context'

export const LANGUAGE_COOKIE = 'lang'

function languageWishesOf(c: Context): (string | undefined)[] {
  const accepted = parseAccept(c.req.header('Accept-Language') ?? '').filter(({ q }) => q > 0)
  return [c.req.query('lang'), getCookie(c, LANGUAGE_COOKIE), ...accepted.map(({ type }) => type)]
}

/** Where the merchant has chosen languages, a page's address alone decides. Elsewhere the visitor or their browser does. */
export async function wishedLanguage(c: Context, settings: Settings | undefined): Promise<Language | undefined> {
  const { paths, project } = c.var.shop
  if (paths.language) return paths.language as Language
  if (settings?.languages) {
    const wishes = c.var.takesCookies ? [] : languageWishesOf(c)
    return (wishes.map((tag) => closestOffered(tag, settings)).find(Boolean) ?? ownLanguage(settings)) as Language
  }
  const languages = await languagesOf(project)
  return languageWishesOf(c)
    .map((tag) => languages.match(tag))
    .find(Boolean)
}

/** The shop's own language stands in for a visitor who asks for none that it speaks. */
export async function languageUnder(c: Context, settings: Settings): Promise<Language> {
  return (await wishedLanguage(c, settings)) ?? (await languagesOf(c.var.shop.project)).match(settings.locale) ?? 'en'
}

export async function languageOf(c: Context): Promise<Language> {
  const { shop } = c.var
  // A form may need its language before its first read, and should not pay a round trip for it.
  const known = c.req.method === 'POST' && knownSettings(shop.id)
  return (known && (await wishedLanguage(c, known))) || languageUnder(c, await shop.settings())
}
