import { sql } from 'drizzle-orm'
import { messageOf } from '../../../db/backend'
import { selectRaw, selectValue } from '../../../db/read'
import { guard } from '../../../db/statement'
import { refused, ShopError } from '../../../domain/core/errors'
import { addProblems, finish, startPhase } from '../../../domain/transfer/imports/job'
import { downloadPicture } from '../../../integrations/download-picture'
import { withUploads } from '../../catalog/images/store-upload'
import { reindexProducts } from '../../catalog/products/reindex'
import { commit } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { enqueueJob, newJob, type Started } from './enqueue-job'
import type { Step } from './step'

// Each may take 10 MB of memory, twice over.
const AT_ONCE = 3
const IS_LINKED = sql`url LIKE 'http%'`

type Linked = { position: number; id: string; productId: string; url: string }

export async function countLinkedPictures(shop: Shop): Promise<number> {
  return (await shop.db.read(selectValue<number>(sql`SELECT count(*) FROM product_images WHERE ${IS_LINKED}`))) ?? 0
}

export async function startCopyingPictures(shop: Shop, identity?: string[]): Promise<Started> {
  if (!shop.bindings.FILES)
    throw refused('no_bucket', 'Pictures need an R2 bucket. Bind one as FILES in wrangler.toml.')
  const total = await countLinkedPictures(shop)
  const job = await newJob(shop, null, { dryRun: false, skipErrors: true, columns: {} })
  startPhase(job, 'copying', total)
  return enqueueJob(shop, job, identity)
}

function keepCopy(shop: Shop, { id, productId, url }: Linked, bytes: Uint8Array): Promise<null> {
  const removed = (): Error => refused('picture_removed', 'It was removed meanwhile.')
  return withUploads(shop, [bytes], ([copy]) =>
    commit(shop, {
      statements: [
        guard(sql`SELECT url = ${url} FROM product_images WHERE id = ${id}`, removed),
        sql`UPDATE product_images SET source_url = url, url = ${copy?.url}, width = ${copy?.width}, height = ${copy?.height} WHERE id = ${id}`,
        sql`UPDATE products SET version = version + 1, updated_at = ${shop.now()} WHERE id = ${productId}`,
        ...reindexProducts([productId]),
      ],
      audit: { action: 'product.updated', subjectId: productId, before: { image: url }, after: { image: copy?.url } },
      result: null,
    }),
  )
}

/** Gives the reason why the picture keeps its address, if it does. */
async function copyPicture(shop: Shop, picture: Linked): Promise<string | undefined> {
  const bytes = await downloadPicture(picture.url).catch(messageOf)
  if (typeof bytes === 'string') return bytes
  try {
    await keepCopy(shop, picture, bytes)
    return undefined
  } catch (error) {
    if (!(error instanceof ShopError) || error.status === 503) throw error
    return error.details.errors?.[0]?.message ?? error.message
  }
}

export const copyPictures: Step = async (shop, job) => {
  const pictures = await shop.db.read(
    selectRaw<Linked>(sql`SELECT rowid AS position, id, product_id AS productId, url FROM product_images
      WHERE rowid > ${job.cursor} AND ${IS_LINKED} ORDER BY rowid LIMIT ${AT_ONCE}`),
  )
  const reasons = await Promise.all(pictures.map((picture) => copyPicture(shop, picture)))
  const warnings = pictures.flatMap(({ url }, at) =>
    reasons[at] ? { row: 0, message: `${url.slice(0, 200).toWellFormed()} was not copied. ${reasons[at]}` } : [],
  )
  addProblems(job, { warnings, errors: [] })
  job.counts.skipped += warnings.length
  job.counts.updated += pictures.length - warnings.length
  job.progress.done += pictures.length
  job.cursor = pictures.at(-1)?.position ?? job.cursor
  if (pictures.length < AT_ONCE) finish(job, 'done', shop.now())
  return undefined
}
