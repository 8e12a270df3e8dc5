import { type SQL, sql } from 'drizzle-orm'
import { z } from 'zod'
import { all, constant, type Read, selectRaw } from '../../../db/read'
import { type Buildable, guard, listOf } from '../../../db/statement'
import { invalid } from '../../../domain/core/errors'
import { limits } from '../../../domain/core/limits'
import type { AuditEntry } from '../../core/audit/record-audit'
import { commit, retryWhenStale, stale } from '../../core/commit'
import { id, requiredLine } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { categoryByReference } from '../categories/find-category'
import type { Category } from '../categories/schemas'
import { removeProducts } from './delete-product'
import { productEvent } from './product-events'
import { reindexProducts } from './reindex'

const FIELD_CHANGES = {
  activate: { status: 'active' },
  unlist: { status: 'unlisted' },
  draft: { status: 'draft' },
  archive: { status: 'archived' },
  discontinue: { discontinued: true },
  resume: { discontinued: false },
} as const

const BULK_ACTIONS = [
  'activate',
  'unlist',
  'draft',
  'archive',
  'discontinue',
  'resume',
  'add_category',
  'remove_category',
  'delete',
] as const

export const bulkChangeInput = z.strictObject({
  ids: z.array(id).min(1, 'Select at least one product.').max(limits.pageSize),
  action: z.enum(BULK_ACTIONS),
  category: requiredLine(limits.note)
    .optional()
    .meta({ description: 'For `add_category` and `remove_category`: the id, slug, name or path of a category' }),
})

export type BulkChange = z.output<typeof bulkChangeInput>

type Target = { id: string; name: string; status: string; discontinued: boolean; version: number; paths: string[] }
type Plan = { after(target: Target): object; write(ids: SQL): Buildable[] }

function readTargets(ids: string[]): Read<Target[]> {
  const query = sql`SELECT json_object('id', id, 'name', name, 'status', p.status, 'version', version,
      'discontinued', document -> 'discontinued',
      'paths', (SELECT json_group_array(value ->> 'path') FROM json_each(document, '$.categories'))) AS target
    FROM (SELECT key, id, name, status, version FROM products WHERE id IN ${listOf(ids)}) p
    JOIN product_cards ON product_key = p.key`
  return selectRaw<{ target: string }>(query).map((rows): Target[] => rows.map(({ target }) => JSON.parse(target)))
}

function planFields(fields: { status?: string; discontinued?: boolean }): Plan {
  return {
    after: () => fields,
    write: (ids) => [
      sql`UPDATE products SET status = coalesce(${fields.status ?? null}, status),
        discontinued = coalesce(${fields.discontinued ?? null}, discontinued) WHERE id IN ${ids}`,
    ],
  }
}

function planCategory(action: 'add_category' | 'remove_category', category: Category | undefined): Plan {
  if (!category) throw invalid('category', 'Choose an existing category.')
  const { id: categoryId, path } = category
  if (action === 'remove_category') {
    return {
      after: ({ paths }) => ({ categories: paths.filter((other) => other !== path) }),
      write: (ids) => [sql`DELETE FROM product_categories WHERE category_id = ${categoryId} AND product_id IN ${ids}`],
    }
  }
  return {
    after: ({ name, paths }) => {
      if (paths.includes(path)) return {}
      if (paths.length < limits.categoriesPerProduct) return { categories: [...paths, path] }
      throw invalid('category', `"${name}" is already in ${limits.categoriesPerProduct} categories.`)
    },
    write: (ids) => [
      guard(sql`SELECT 1 FROM categories WHERE id = ${categoryId}`, stale),
      sql`INSERT INTO product_categories (product_id, category_id, position)
        SELECT id, ${categoryId}, (SELECT coalesce(max(position) + 1, 0) FROM product_categories WHERE product_id = p.id)
        FROM products p WHERE id IN ${ids}`,
    ],
  }
}

function audited({ name, status, discontinued, paths }: Target): Record<string, unknown> {
  return { name, status, discontinued, categories: paths }
}

function changesSomething({ before, after }: AuditEntry): boolean {
  return !after || JSON.stringify({ ...before, ...after }) !== JSON.stringify(before)
}

/** Changes all of the products or none. One that is gone, or is already as asked, is passed over and not counted. */
export function changeProducts(shop: Shop, { ids, action, category }: BulkChange): Promise<{ changed: number }> {
  return retryWhenStale(async () => {
    const loaded = await shop.db.read(
      all({ targets: readTargets(ids), category: category ? categoryByReference(category) : constant(undefined) }),
    )
    let plan: Plan | undefined
    if (action === 'add_category' || action === 'remove_category') plan = planCategory(action, loaded.category)
    else if (action !== 'delete') plan = planFields(FIELD_CHANGES[action])

    const audit = loaded.targets
      .map(
        (target): AuditEntry => ({
          action: plan ? 'product.updated' : 'product.deleted',
          subjectId: target.id,
          before: audited(target),
          after: plan?.after(target),
        }),
      )
      .filter(changesSomething)
    const changed = audit.map(({ subjectId }) => subjectId)
    const versions = JSON.stringify(loaded.targets.map((target) => [target.id, target.version]))
    const unchanged = sql`NOT EXISTS (SELECT 1 FROM json_each(${versions})
      WHERE value ->> 1 IS NOT (SELECT version FROM products WHERE products.id = value ->> 0))`
    const events = changed.map((changedId) => productEvent(plan ? 'updated' : 'deleted', changedId))
    const writes = plan && [
      sql`UPDATE products SET version = version + 1, updated_at = ${shop.now()} WHERE id IN ${listOf(changed)}`,
      ...plan.write(listOf(changed)),
      ...reindexProducts(changed),
      ...events,
    ]
    return commit(shop, {
      statements: [guard(unchanged, stale), ...(writes ?? [...events, ...removeProducts(changed)])],
      audit,
      result: { changed: changed.length },
    })
  })
}
