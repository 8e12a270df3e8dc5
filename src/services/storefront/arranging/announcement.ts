import { can } from '../../../domain/core/access'
import { inLanguage } from '../../../domain/core/translations'
import { follow } from '../../../domain/storefront/links'
import { commit, retryWhenStale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { patchTranslations } from '../../core/translation-fields'
import type { Announcement, AnnouncementInput } from './schemas'
import { drop, mentionsOf, referenceIn, requireRecords, store, storedArrangements, unchanged } from './stored'

const NONE: Omit<Announcement, 'url'> = { text: null, link: null }

export async function getAnnouncement(shop: Shop, language?: string): Promise<Announcement> {
  const { announcement } = await shop.db.read(storedArrangements('announcement'))
  if (!announcement) return { ...NONE, url: null }
  const { link, ...texts } = inLanguage(announcement.content, language)
  const url = (link && follow(link, announcement.targets, shop.paths)?.url) ?? null
  return { ...texts, link: url || can(shop.actor, 'settings:read') ? link : null, url }
}

export function editAnnouncement(shop: Shop, edit: (before: AnnouncementInput) => AnnouncementInput): Promise<null> {
  return retryWhenStale(async () => {
    const { announcement } = await shop.db.read(storedArrangements('announcement'))
    const before = announcement?.content ?? NONE
    const input = edit(before)
    const after = input.text
      ? { ...input, translations: patchTranslations(before.translations, input.translations) }
      : NONE
    const references = referenceIn(after.link, 'link')
    await requireRecords(shop, references, referenceIn(before.link, 'link'))
    return commit(shop, {
      statements: [
        unchanged('announcement', announcement),
        after.text ? store('announcement', after, mentionsOf(references)) : drop('announcement'),
      ],
      audit: {
        action: 'announcement.updated',
        subjectId: 'announcement',
        before,
        after: { ...after, translations: after.translations ?? null },
      },
      result: null,
    })
  })
}

export function setAnnouncement(shop: Shop, input: AnnouncementInput): Promise<null> {
  return editAnnouncement(shop, () => input)
}
