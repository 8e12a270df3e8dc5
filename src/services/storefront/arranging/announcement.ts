import { can } from '../../../domain/core/access'
import { follow } from '../../../domain/storefront/links'
import { commit } from '../../core/commit'
import type { Shop } from '../../core/shop'
import type { Announcement, AnnouncementInput } from './schemas'
import { drop, mentionsOf, referenceIn, requireRecords, store, storedArrangements } from './stored'

const NONE = { text: null, link: null }

export async function getAnnouncement(shop: Shop): Promise<Announcement> {
  const { announcement } = await shop.db.read(storedArrangements('announcement'))
  if (!announcement) return { ...NONE, url: null }
  const { text, link } = announcement.content
  const url = (link && follow(link, announcement.targets, shop.paths)?.url) ?? null
  return { text, link: url || can(shop.actor, 'settings:read') ? link : null, url }
}

export async function setAnnouncement(shop: Shop, input: AnnouncementInput): Promise<null> {
  const before = (await shop.db.read(storedArrangements('announcement'))).announcement?.content ?? NONE
  const after = input.text ? input : NONE
  const references = referenceIn(after.link, 'link')
  await requireRecords(shop, references, referenceIn(before.link, 'link'))
  return commit(shop, {
    statements: [after.text ? store('announcement', after, mentionsOf(references)) : drop('announcement')],
    audit: { action: 'announcement.updated', subjectId: 'announcement', before, after },
    result: null,
  })
}
