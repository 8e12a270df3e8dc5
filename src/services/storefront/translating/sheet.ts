// Every translatable record as one shape, so that one list and one form serve them all.
import type { z } from 'zod'
import { ownValue } from '../../../domain/catalog/translated'
import type { Scope } from '../../../domain/core/access'
import { fallbacksOf, type Translations } from '../../../domain/core/translations'
import type { Page, Paging } from '../../core/paging'
import type { Shop } from '../../core/shop'

/** `path` leads to the text within one language's translation. */
export type SheetText = {
  path: string[]
  label: string
  original: string | null | undefined
  format?: 'lines' | 'html'
}

export type Sheet = {
  id: string
  name: string
  texts: SheetText[]
  translations?: Translations<object | null>
  /** Checks a `translations` patch, as the record's API does. */
  input: z.ZodType<Translations<object | null> | undefined>
  save(shop: Shop, patch: Translations<never>): Promise<unknown>
}

export type SheetKind = {
  title: string
  readScope: Scope
  writeScope: Scope
  list(shop: Shop, paging: Paging, language: string): Promise<Page<Sheet>>
  get(shop: Shop, id: string): Promise<Sheet>
}

export function translatedText({ translations }: Sheet, language: string, { path }: SheetText): string | undefined {
  const text = [language, ...path].reduce<unknown>((level, key) => ownValue(Object(level), key), translations)
  return typeof text === 'string' ? text : undefined
}

/** A text whose original is gone stays on the form for as long as it has a translation, which shoppers still see. */
export function textsToTranslate(sheet: Sheet, language: string): SheetText[] {
  return sheet.texts.filter((text) => text.original || translatedText(sheet, language, text))
}

export type Progress = { id: string; name: string; missing: string[]; isBegun: boolean }

export function progressOf(sheet: Sheet, language: string): Progress {
  // A size such as "42" has nothing to translate.
  const worded = sheet.texts.filter(({ original }) => /\p{L}/u.test(original ?? ''))
  const missing = worded.filter((text) => !fallbacksOf(language).some((tag) => translatedText(sheet, tag, text)))
  return {
    id: sheet.id,
    name: sheet.name,
    missing: missing.map(({ label }) => label),
    isBegun: missing.length < worded.length,
  }
}

const MOST_PAGES_SEARCHED = 10

/** With `onlyMissing` it looks a bounded way ahead, so a page may be empty although another follows. */
export async function listProgress(
  shop: Shop,
  kind: SheetKind,
  { language, onlyMissing, ...paging }: Paging & { language: string; onlyMissing: boolean },
): Promise<Page<Progress>> {
  const data: Progress[] = []
  let { cursor } = paging
  for (let searched = 1; ; searched++) {
    const page = await kind.list(shop, { limit: paging.limit, cursor }, language)
    data.push(
      ...page.data
        .map((sheet) => progressOf(sheet, language))
        .filter(({ missing }) => !onlyMissing || missing.length > 0),
    )
    if (!page.next || data.length >= paging.limit || searched === MOST_PAGES_SEARCHED) return { data, next: page.next }
    cursor = page.next
  }
}

/** One language's patch from texts and their places in it. */
export function patchOf(entries: [path: string[], text: string][]): object {
  const branches = [...Map.groupBy(entries, ([[key]]) => key)].map(([key, below]) => {
    const leaf = below.find(([path]) => path.length === 1)
    return [key, leaf ? leaf[1] : patchOf(below.map(([path, text]) => [path.slice(1), text]))]
  })
  return Object.fromEntries(branches)
}
