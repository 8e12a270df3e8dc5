import { eq, sql } from 'drizzle-orm'
import { pages } from '../../../db/schema/storefront'
import { guard, orm, orRefuse } from '../../../db/statement'
import { notFound, refused, taken } from '../../../domain/core/errors'
import { toParagraphs } from '../../../domain/core/html'
import { newId } from '../../../domain/core/ids'
import { limits } from '../../../domain/core/limits'
import { sanitizeHtml } from '../../../domain/core/sanitize-html'
import { slugify } from '../../../domain/core/slug'
import { patched } from '../../catalog/products/rows'
import { commit } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { getPage, presentPage } from './find-pages'
import type { OwnPage, PageInput, PagePatch } from './schemas'

const slugTaken = (slug: string) => (): Error => taken('slug', `Another page already has the address "${slug}".`)

function cleanBody(body: string): string {
  return sanitizeHtml(toParagraphs(body))
}

export function createPage(shop: Shop, input: PageInput): Promise<OwnPage> {
  const { title, slug = slugify(title, 'page'), body = '', published = true, position = 0 } = input
  const row = { id: newId('page'), slug, title, body: cleanBody(body), published, position, updatedAt: shop.now() }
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

export async function updatePage(shop: Shop, reference: string, patch: PagePatch): Promise<OwnPage> {
  const before = await getPage(shop, reference)
  const changes = { ...patch, body: patch.body && cleanBody(patch.body), updatedAt: shop.now() }
  const after = patched({ ...before, updatedAt: 0 }, changes)
  return commit(shop, {
    statements: [
      guard(sql`SELECT 1 FROM pages WHERE id = ${before.id}`, () => notFound('The page')),
      orRefuse(orm.update(pages).set(changes).where(eq(pages.id, before.id)), slugTaken(after.slug)),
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
