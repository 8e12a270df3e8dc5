import { eq, sql } from 'drizzle-orm'
import { pages } from '../../../db/schema/storefront'
import { guard, orm, orRefuse } from '../../../db/statement'
import { refused, taken } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { limits } from '../../../domain/core/limits'
import { seoOf } from '../../../domain/core/seo'
import { slugify } from '../../../domain/core/slug'
import { fieldByLanguage } from '../../../domain/core/translations'
import { patched } from '../../catalog/products/rows'
import { commit, retryWhenStale, stale } from '../../core/commit'
import { recordMoves, storedPaths } from '../../core/moves'
import type { Shop } from '../../core/shop'
import { auditedTranslations, cleanTypedHtml, patchTranslations } from '../../core/translation-fields'
import { keepPastTerms } from '../../sales/orders/past-terms'
import { getPage, type PageRow, presentPage } from './find-pages'
import type { OwnPage, PageInput, PagePatch } from './schemas'

const slugTaken = (slug: string) => (): Error => taken('slug', `Another page already has the address "${slug}".`)

function translated(
  before: OwnPage['translations'],
  patch: PagePatch['translations'],
): Pick<PageRow, 'translations' | 'translatedTitles'> {
  const translations = patchTranslations(before, patch, { field: 'body', clean: cleanTypedHtml }) ?? null
  return { translations, translatedTitles: fieldByLanguage(translations, 'title') }
}

export function createPage(shop: Shop, input: PageInput): Promise<OwnPage> {
  const { title, slug = slugify(title, 'page'), body = '', published = true, position = 0 } = input
  const row = {
    id: newId('page'),
    slug,
    title,
    body: cleanTypedHtml(body),
    published,
    position,
    ...seoOf(input),
    policy: input.policy ?? null,
    ...translated(undefined, input.translations),
    updatedAt: shop.now(),
  }
  const tooMany = (): Error => refused('too_many_pages', `A shop can have at most ${limits.pages} pages.`)
  return commit(shop, {
    statements: [
      guard(sql`SELECT count(*) < ${limits.pages} FROM pages`, tooMany),
      orRefuse(orm.insert(pages).values(row), slugTaken(slug)),
    ],
    audit: { action: 'page.created', subjectId: row.id, after: { ...row, translatedTitles: undefined } },
    result: presentPage(shop, row),
  })
}

export function updatePage(shop: Shop, reference: string, patch: PagePatch): Promise<OwnPage> {
  return retryWhenStale(() => savePage(shop, reference, patch))
}

async function savePage(shop: Shop, reference: string, { translations, ...patch }: PagePatch): Promise<OwnPage> {
  const before = await getPage(shop, reference)
  const changes = { ...patch, body: patch.body && cleanTypedHtml(patch.body), updatedAt: shop.now() }
  const languages = translated(before.translations, translations)
  const after = patched({ ...before, ...seoOf(before), ...languages, updatedAt: 0 }, changes)
  const seen = before.translations ? JSON.stringify(before.translations) : null
  return commit(shop, {
    statements: [
      guard(
        sql`SELECT 1 FROM pages WHERE id = ${before.id} AND slug = ${before.slug} AND translations IS ${seen}`,
        stale,
      ),
      keepPastTerms(before.id, changes.updatedAt),
      orRefuse(
        orm
          .update(pages)
          .set({ ...changes, ...languages })
          .where(eq(pages.id, before.id)),
        slugTaken(after.slug),
      ),
      ...recordMoves([{ from: storedPaths.page(before), to: storedPaths.page(after) }]),
    ],
    audit: {
      action: 'page.updated',
      subjectId: before.id,
      before: { ...before, ...auditedTranslations(before.translations) },
      after: { ...changes, ...auditedTranslations(languages.translations, before.translations) },
    },
    result: presentPage(shop, after),
  })
}

export async function deletePage(shop: Shop, reference: string): Promise<null> {
  const before = await getPage(shop, reference)
  return commit(shop, {
    statements: [keepPastTerms(before.id, shop.now()), orm.delete(pages).where(eq(pages.id, before.id))],
    audit: { action: 'page.deleted', subjectId: before.id, before },
    result: null,
  })
}
