import { type SQL, sql } from 'drizzle-orm'
import { nameKey, slugify } from '../../../domain/core/slug'
import { type Move, recordMoves, storedPaths } from '../../core/moves'

type Addressed = { id: string; name: string; status: string; manufacturer: string | null; handle?: string | null }
type Edit = { before: Addressed | undefined; after: Addressed }

function manufacturerMove({ before, after }: Edit): Move[] {
  const [old, now] = [before?.manufacturer, after.manufacturer]
  if (before?.status !== 'active' || !old || !now) return []
  return [{ from: storedPaths.manufacturer(old), to: storedPaths.manufacturer(now), subject: `m:${nameKey(old)}` }]
}

function handleMove({ before, after }: Edit): Move[] {
  if (!before?.handle || before.handle === after.handle) return []
  const to = storedPaths.product({ id: after.id, slug: slugify(after.name, 'product') })
  return [{ from: `/products/${encodeURIComponent(before.handle)}`, to }]
}

/**
 * Goes after reindexing. A manufacturer's page moves with the last of its products. A product's own address holds its
 * id, and so needs no redirect.
 */
export function recordProductMoves(edits: Edit[]): SQL[] {
  const hasNoProducts = (facet: SQL): SQL =>
    sql`NOT EXISTS (SELECT 1 FROM facet_counts WHERE scope = '*' AND facet = ${facet})`
  return [...recordMoves(edits.flatMap(manufacturerMove), hasNoProducts), ...recordMoves(edits.flatMap(handleMove))]
}
