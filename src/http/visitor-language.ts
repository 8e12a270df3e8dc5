import { parseAccept } from 'hono/utils/accept'
import { parse } from 'hono/utils/cookie'
import { getQueryParam } from 'hono/utils/url'
import { onceFor } from '../domain/core/memoize'
import { closestOffered, ownLanguage } from '../domain/storefront/language-addresses'
import { knownSettings } from '../services/core/settings/known-settings'
import type { Settings } from '../services/core/settings/schemas'
import { type Language, languagesOf } from '../views/languages'
import type { Context } from './context'

export const LANGUAGE_COOKIE = 'lang'

export const languageWishesOf = onceFor(({ url, headers }: Request): (string | undefined)[] => {
  const accepted = parseAccept(headers.get('Accept-Language') ?? '').filter(({ q }) => q > 0)
  const chosen = parse(headers.get('Cookie') ?? '', LANGUAGE_COOKIE)[LANGUAGE_COOKIE]
  return [getQueryParam(url, 'lang') as string | undefined, chosen, ...accepted.map(({ type }) => type)]
})

/** Where the merchant has chosen languages, a page's address alone decides. Elsewhere the visitor or their browser does. */
export async function wishedLanguage(c: Context, settings: Settings | undefined): Promise<Language | undefined> {
  const { paths, project, notes } = c.get('shop')
  // The API's answers are otherwise kept by their address alone.
  if (notes && !c.get('takesCookies')) notes.isForExactRequest = true
  if (paths.language) return paths.language as Language
  if (settings?.languages) {
    const wishes = c.get('takesCookies') ? [] : languageWishesOf(c.req.raw)
    return (wishes.map((tag) => closestOffered(tag, settings)).find(Boolean) ?? ownLanguage(settings)) as Language
  }
  const languages = await languagesOf(project)
  return languageWishesOf(c.req.raw)
    .map((tag) => languages.match(tag))
    .find(Boolean)
}

/** The shop's own language stands in for a visitor who asks for none that it speaks. */
export async function languageUnder(c: Context, settings: Settings): Promise<Language> {
  return (
    (await wishedLanguage(c, settings)) ?? (await languagesOf(c.get('shop').project)).match(settings.locale) ?? 'en'
  )
}

export async function languageOf(c: Context): Promise<Language> {
  const shop = c.get('shop')
  // A form may need its language before its first read, and should not pay a round trip for it.
  const known = c.req.method === 'POST' && knownSettings(shop.id)
  return (known && (await wishedLanguage(c, known))) || languageUnder(c, await shop.settings())
}
