import { eq, sql } from 'drizzle-orm'
import { pages } from '../../../db/schema/storefront'
import { guard, orm, orRefuse } from '../../../db/statement'
import { refused, taken } from '../../../domain/core/errors'
import { toParagraphs } from '../../../domain/core/html'
import { newId } from '../../../domain/core/ids'
import { limits } from '../../../domain/core/limits'
import { sanitizeHtml } from '../../../domain/core/sanitize-html'
import { seoOf } from '../../../domain/core/seo'
import { slugify } from '../../../domain/core/slug'
import { patched } from '../../catalog/products/rows'
import { commit, retryWhenStale, stale } from '../../core/commit'
import { recordMoves, storedPaths } from '../../core/moves'
import type { Shop } from '../../core/shop'
import { getPage, presentPage } from './find-pages'
import type { OwnPage, PageInput, PagePatch } from './schemas'

const slugTaken = (slug: string) => (): Error => taken('slug', `Another page already has the address "${slug}".`)

function cleanBody(body: string): string {
  return sanitizeHtml(toParagraphs(body))
}

export function createPage(shop: Shop, input: PageInput): Promise<OwnPage> {
  const { title, slug = slugify(title, 'page'), body = '', published = true, position = 0 } = input
  const row = {
    id: newId('page'),
    slug,
    title,
    body: cleanBody(body),
    published,
    position,
    ...seoOf(input),
    policy: input.policy ?? null,
    updatedAt: shop.now(),
  }
  const tooMany = (): Error => refused('too_many_pages', `A shop can have at most ${limits.pages} pages.`)
  return commit(shop, {
    statements: [
      guard(sql`SELECT count(*) < ${limits.pages} FROM pages`, tooMany),
      orRefuse(orm.insert(pages).values(row), slugTaken(slug)),
    ],
    audit: { action: 'page.created', subjectId: row.id, after: row },
    result: presentPage(shop, row),
  })
}

export function updatePage(shop: Shop, reference: string, patch: PagePatch): Promise<OwnPage> {
  return retryWhenStale(() => savePage(shop, reference, patch))
}

async function savePage(shop: Shop, reference: string, patch: PagePatch): Promise<OwnPage> {
  const before = await getPage(shop, reference)
  const changes = { ...patch, body: patch.body && cleanBody(patch.body), updatedAt: shop.now() }
  const after = patched({ ...before, ...seoOf(before), updatedAt: 0 }, changes)
  return commit(shop, {
    statements: [
      guard(sql`SELECT 1 FROM pages WHERE id = ${before.id} AND slug = ${before.slug}`, stale),
      orRefuse(orm.update(pages).set(changes).where(eq(pages.id, before.id)), slugTaken(after.slug)),
      ...recordMoves([{ from: storedPaths.page(before), to: storedPaths.page(after) }]),
    ],
    audit: { action: 'page.updated', subjectId: before.id, before, after: changes },
    result: presentPage(shop, after),
  })
}

export async function deletePage(shop: Shop, reference: string): Promise<null> {
  const before = await getPage(shop, reference)
  return commit(shop, {
    statements: [orm.delete(pages).where(eq(pages.id, before.id))],
    audit: { action: 'page.deleted', subjectId: before.id, before },
    result: null,
  })
}
