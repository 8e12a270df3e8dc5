// A shop has a general notice of the legal guarantee, and may have one for each language.
import { type Read, selectRaw } from '../../../db/read'
import { invalid } from '../../../domain/core/errors'
import { toLanguageTag } from '../../../domain/core/translations'
import { primaryLanguageOf } from '../../core/settings/check-selling'
import type { Shop } from '../../core/shop'
import type { SinglePicture } from './single-pictures'
import type { StoredUpload } from './store-upload'

export type Notices = { general: StoredUpload | null; byLanguage: Map<string, StoredUpload> }

/** The official notice has no regional forms, so `de-AT` means `de`. Without a language it is the general one. */
export function noticeFor(language: string | undefined): SinglePicture {
  const general: SinglePicture = { table: 'guarantee_notice', row: { language: '' }, label: 'The guarantee notice' }
  if (language === undefined) return general
  const tag = toLanguageTag(language)
  if (!tag) throw invalid('lang', 'Must be a language tag, such as de.')
  return { ...general, row: { language: primaryLanguageOf(tag) } }
}

export function guaranteeNotices({ paths }: Shop): Read<Notices> {
  const query = { sql: 'SELECT language, url, width, height FROM guarantee_notice', args: [] }
  return selectRaw<StoredUpload & { language: string }>(query).map((rows) => {
    const notices: Notices = { general: null, byLanguage: new Map() }
    for (const { language, ...stored } of rows) {
      const picture = { ...stored, url: paths.to(stored.url) }
      if (language) notices.byLanguage.set(language, picture)
      else notices.general = picture
    }
    return notices
  })
}

export function noticeIn({ general, byLanguage }: Notices, language: string | undefined): StoredUpload | null {
  return byLanguage.get(primaryLanguageOf(toLanguageTag(language ?? '') ?? '')) ?? general
}
