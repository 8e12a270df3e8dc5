import { sql } from 'drizzle-orm'
import { messageOf } from '../../../db/backend'
import { selectRaw, selectValue } from '../../../db/read'
import { guard } from '../../../db/statement'
import { refused, ShopError } from '../../../domain/core/errors'
import { addProblems, finish, type ImportJob, startPhase } from '../../../domain/transfer/imports/job'
import { downloadPicture } from '../../../integrations/download-picture'
import { withUploads } from '../../catalog/images/store-upload'
import { reindexProducts } from '../../catalog/products/reindex'
import { commit } from '../../core/commit'
import type { Shop } from '../../core/shop'
import {
  copyDescriptionPicture,
  DESCRIPTION_PICTURE_COUNT,
  nextDescriptionPicture,
  type Place,
} from './copy-description-pictures'
import { enqueueJob, newJob, type Started } from './enqueue-job'
import type { Step } from './step'

// Each may take 10 MB of memory, twice over.
const AT_ONCE = 3
const IS_LINKED = sql`url LIKE 'http%'`

type Linked = { position: number; id: string; productId: string; url: string }

export async function countLinkedPictures(shop: Shop): Promise<number> {
  return (
    (await shop.db.read(
      selectValue<number>(sql`SELECT count(*) + ${DESCRIPTION_PICTURE_COUNT} FROM product_images WHERE ${IS_LINKED}`),
    )) ?? 0
  )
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

function download(shop: Shop, url: string): Promise<Uint8Array> {
  return downloadPicture(url, shop.bindings).catch((error: unknown) => {
    throw refused('picture_unavailable', messageOf(error))
  })
}

/** Counts the picture, and says why if it keeps its address. Gives whether it was copied. */
async function attempt(job: ImportJob, url: string, copying: Promise<null>): Promise<boolean> {
  const reason = await copying.catch((error: unknown) => {
    if (!(error instanceof ShopError) || error.status === 503) throw error
    return error.details.errors?.[0]?.message ?? error.message
  })
  const message = `${url.slice(0, 200).toWellFormed()} was not copied. ${reason}`
  if (reason) addProblems(job, { warnings: [{ row: 0, message }], errors: [] })
  job.counts[reason ? 'skipped' : 'updated']++
  job.progress.total = Math.max(job.progress.total, ++job.progress.done)
  return !reason
}

/** Has a place once the products' own pictures are done. */
type CopyingJob = ImportJob & { inDescriptions?: Place }

async function copyFromDescription(shop: Shop, job: CopyingJob, from: Place): Promise<void> {
  const next = await nextDescriptionPicture(shop, from)
  if (!next) return finish(job, 'done', shop.now())
  const hasFailed =
    'source' in next &&
    !(await attempt(
      job,
      next.source,
      copyDescriptionPicture(shop, next, (url) => download(shop, url)),
    ))
  job.inDescriptions = { key: next.key, failed: next.failed + Number(hasFailed) }
}

export const copyPictures: Step = async (shop, job: CopyingJob) => {
  if (job.inDescriptions) return void (await copyFromDescription(shop, job, job.inDescriptions))
  const pictures = await shop.db.read(
    selectRaw<Linked>(sql`SELECT rowid AS position, id, product_id AS productId, url FROM product_images
      WHERE rowid > ${job.cursor} AND ${IS_LINKED} ORDER BY rowid LIMIT ${AT_ONCE}`),
  )
  const copy = async (picture: Linked): Promise<null> => keepCopy(shop, picture, await download(shop, picture.url))
  await Promise.all(pictures.map((picture) => attempt(job, picture.url, copy(picture))))
  job.cursor = pictures.at(-1)?.position ?? job.cursor
  if (pictures.length < AT_ONCE) job.inDescriptions = { key: 0, failed: 0 }
  return undefined
}
