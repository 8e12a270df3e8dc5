import { sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../db/read'
import { UPLOADS_FOLDER } from '../../domain/catalog/uploads'
import { adviceOf } from '../../domain/core/advice'
import type { AttentionItem } from '../../domain/core/attention'
import { DAY_MS } from '../../domain/core/durations'
import { HAS_LINKED_PICTURES } from '../catalog/images/linked-pictures'
import type { Shop } from '../core/shop'
import { MOST_COUNTED, tally } from './tally'

type Found = { linked: number; hasUploads: 0 | 1; failure: string | null }

function resizingProblem(shop: Shop, { hasUploads, failure }: Found): string | undefined {
  if (!hasUploads) return undefined
  if (!shop.bindings.IMAGES) {
    return 'Pictures cannot be resized, so shoppers download them at full size. Bind Images as IMAGES in wrangler.toml.'
  }
  if (failure === null) return undefined
  const remedy = adviceOf(shop.bindings).failedResizing
  return `Resizing a picture failed within the last day, so shoppers got it at full size. ${remedy} ${failure}`
}

export function pictureAttention(shop: Shop): Read<AttentionItem[]> {
  return selectRaw<Found>(sql`SELECT
      (SELECT count(*) FROM (SELECT 1 FROM product_images WHERE url LIKE 'http%' LIMIT ${MOST_COUNTED + 1}))
        + (SELECT count(*) FROM (SELECT 1 FROM products WHERE ${HAS_LINKED_PICTURES} LIMIT ${MOST_COUNTED + 1})) AS linked,
      EXISTS (SELECT 1 FROM logo) OR EXISTS (SELECT 1 FROM product_images
        WHERE width IS NOT NULL AND url BETWEEN ${`${UPLOADS_FOLDER}/`} AND ${`${UPLOADS_FOLDER}/~`}) AS hasUploads,
      (SELECT reason FROM resize_failure WHERE at > ${shop.now() - DAY_MS}) AS failure`).map(([found]) => {
    if (!found) return []
    const items: AttentionItem[] = []
    const problem = resizingProblem(shop, found)
    if (problem) items.push({ code: 'pictures_not_resized', message: problem, url: shop.paths.admin('products') })
    if (found.linked > 0) {
      const pictures = tally(found.linked, 'picture is', 'pictures are')
      const message = `${pictures} still hosted on another site. Copy your pictures before you close your old shop.`
      items.push({ code: 'pictures_hosted_elsewhere', message, url: shop.paths.admin('imports') })
    }
    return items
  })
}
