import { sql } from 'drizzle-orm'
import type { Group } from '../../../db/import-workspace'
import { selectRaw } from '../../../db/read'
import { listOf } from '../../../db/statement'
import { can } from '../../../domain/core/access'
import { limits } from '../../../domain/core/limits'
import { sumOf } from '../../../domain/core/shares'
import { nameKey } from '../../../domain/core/slug'
import { importLimits } from '../../../domain/transfer/catalog-file/limits'
import { readProduct } from '../../../domain/transfer/catalog-file/read-product'
import { type FileProduct, type Problems, UnreadableFile } from '../../../domain/transfer/catalog-file/types'
import type { Draft } from '../../../domain/transfer/imports/draft'
import {
  addChanges,
  addProblems,
  concludeChecks,
  type ImportJob,
  noProblems,
} from '../../../domain/transfer/imports/job'
import { mergeProduct, type Planned } from '../../../domain/transfer/imports/merge-product'
import { isTooLarge } from '../../../domain/transfer/imports/product-size'
import { productChanges } from '../../../domain/transfer/imports/value-changes'
import type { Shop } from '../../core/shop'
import { checkFileMetadata } from './check-metadata'
import { countProduct, readTaxedClasses } from './count-products'
import { type Identified, identifyProducts } from './identify-products'
import { inParts } from './load-drafts'
import { openedFile } from './stage-file'
import { type Step, shopUrlOf } from './step'
import { Tallies } from './tallies'

const TOO_LARGE = `The product is larger than the limit of ${importLimits.productBytes / 1_000_000} MB.`

async function readGroups(shop: Shop, job: ImportJob, groups: Group[], problems: Problems): Promise<FileProduct[]> {
  const reading = {
    ...openedFile(job),
    currency: job.currency,
    decimalMark: job.options.decimalMark ?? job.file?.decimalMark,
    now: job.createdAt,
    timeZone: (await shop.settings()).timeZone,
  }
  const products = groups.flatMap(({ row, rows }) => {
    if (rows.length === 0) problems.errors.push({ row, message: TOO_LARGE })
    return readProduct(rows, reading, problems) ?? []
  })
  return checkFileMetadata(shop, products, problems)
}

/** A row such as "Tee, small" that was found by its SKU does not rename the product that it is one variant of. */
function toPlanned({ isVariantOnly, ...product }: Identified, stored: Draft | undefined): Planned {
  const isPart = isVariantOnly && product.variants.length === 1 && (stored?.variants.length ?? 0) > 1
  if (!isPart) return product
  return { ...product, name: undefined, images: undefined, sourceId: undefined, guessedHandle: undefined }
}

function obstacleTo(shop: Shop, stored: Draft | undefined, merged: Draft): string | undefined {
  if (merged.variants.length > limits.variantsPerProduct) {
    return `The product would have more than the limit of ${limits.variantsPerProduct} variants.`
  }
  const movesStock = stored?.variants.some(({ unitsInStock }, at) => unitsInStock !== merged.variants[at]?.unitsInStock)
  if (movesStock && !can(shop.actor, 'stock:write')) return 'Changing stock needs the permission "stock:write".'
  return isTooLarge(merged, stored) ? TOO_LARGE : undefined
}

async function countNewCategories(shop: Shop, job: ImportJob, products: Planned[], tallies: Tallies): Promise<void> {
  const paths = new Set(products.flatMap(({ categories = [] }) => categories))
  const levels = [...paths].flatMap((path) =>
    path.split(' > ').map((_, at, names) => names.slice(0, at + 1).join(' > ')),
  )
  const unseen = levels.map(nameKey).filter((key) => tallies.count(`category:${key}`) === 1)
  if (unseen.length === 0) return
  const [{ known = 0, total = 0 } = {}] = await shop.db.read(
    selectRaw<{ known: number; total: number }>(sql`SELECT (SELECT count(*) FROM categories) AS total,
      (SELECT count(*) FROM categories WHERE path_key IN ${listOf(unseen)}) AS known`),
  )
  job.newCategories += unseen.length - known
  if (total + job.newCategories <= limits.categories) return
  throw new UnreadableFile(
    job.cursor,
    `By this row the shop would have more than the limit of ${limits.categories} categories.`,
  )
}

/** Works out, without writing to the shop, what a batch of the file's products would change. */
export const checkBatch: Step = async (shop, job, { workspace }) => {
  const groups = workspace.groupsAfter(job.cursor)
  const last = groups.at(-1)
  if (!last) return void concludeChecks(job, shop.now())
  const problems = noProblems()
  const tallies = new Tallies(workspace)
  job.taxedClasses ??= await readTaxedClasses(shop)
  const products = await readGroups(shop, job, groups, problems)
  const identified = await identifyProducts(shop, products, { workspace, tallies, problems })

  const changing: Planned[] = []
  let accepted = 0
  const preview = (product: Identified, stored?: Draft): void => {
    const planned = toPlanned(product, stored)
    const merged = mergeProduct(stored, planned, shopUrlOf(shop), problems)
    const message = merged === stored ? undefined : obstacleTo(shop, stored, merged)
    if (message) return void problems.errors.push({ row: product.row, message })
    accepted++
    countProduct(job, tallies, stored, merged)
    if (merged === stored) return
    changing.push(planned)
    addChanges(job, productChanges(product.row, stored, merged, job.currency))
  }
  for (const product of identified) if (product.isNew) preview(product)
  await inParts(
    shop,
    identified.filter(({ isNew }) => !isNew),
    (part, stored) => {
      for (const product of part) preview(product, stored.get(product.id))
    },
  )

  job.cursor = last.row
  job.planned = (job.planned ?? 0) + changing.length
  job.progress.done += sumOf(groups, ({ count }) => count)
  job.counts.skipped += groups.length - accepted
  addProblems(job, problems)
  await countNewCategories(shop, job, changing, tallies)
  return () => {
    tallies.save()
    if (!job.options.dryRun) workspace.addBatch(changing)
  }
}
