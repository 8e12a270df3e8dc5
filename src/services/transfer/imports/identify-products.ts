import type { ImportWorkspace } from '../../../db/import-workspace'
import { decodeEntities } from '../../../domain/core/html'
import { newId } from '../../../domain/core/ids'
import { nameKey, slugify } from '../../../domain/core/slug'
import { type FileProduct, type Problems, quote } from '../../../domain/transfer/catalog-file/types'
import type { Planned } from '../../../domain/transfer/imports/merge-product'
import { productId } from '../../catalog/products/schemas'
import type { Shop } from '../../core/shop'
import { type Clues, findMatches, type Matches, SEVERAL } from './find-matches'
import type { Tallies } from './tallies'

export const skuLabel = (sku: string): string => `sku:${sku}`
export const nameLabel = (name: string): string => `name:${nameKey(decodeEntities(name))}`

type Helpers = { workspace: ImportWorkspace; tallies: Tallies; problems: Problems }
type Candidate = { product: FileProduct & { guessedHandle?: string }; clues: Clues }

function toCandidate(product: FileProduct, { workspace, tallies }: Helpers): Candidate {
  const { id, handle, name, missingParent } = product
  if (handle) return { product, clues: { id, handle, skus: [], ownSkus: [] } }
  const skus = product.variants.flatMap(({ sku }) => sku || [])
  const ownSkus = skus.filter((sku) => !workspace.isRepeated(skuLabel(sku)))
  if (!name) {
    const sourceId = product.sourceId ?? missingParent?.match(/^id:/)?.input?.replace('id:', 'woo:')
    return { product, clues: { id, sourceId, skus: sourceId ? [] : skus, ownSkus } }
  }
  const slug = slugify(name, 'product')
  const isRepeated = workspace.isRepeated(nameLabel(name))
  const nth = (label: string): number => (isRepeated ? tallies.count(label) : 1)
  const nameAndSku = `${nameLabel(name)}\n${skus[0] ?? ''}\n`
  const sourceId = product.sourceId ?? nameAndSku + nth(nameAndSku)
  // WordPress numbers repeated slugs in the same way.
  const number = nth(nameLabel(name))
  return {
    product: { ...product, sourceId, guessedHandle: number > 1 ? `${slug}-${number}` : slug },
    clues: { id, sourceId, name, slug: isRepeated ? undefined : slug, skus, ownSkus },
  }
}

function whyNotNew({ product, clues }: Candidate, { bySku, byName }: Matches): string | undefined {
  const { id, name, handle, missingParent } = product
  const sku = product.variants.find((variant) => variant.sku)?.sku
  const cure = 'Add a Handle or Product ID column, as the export has.'
  if (bySku === SEVERAL) return `Several variants in the shop have the SKU ${quote(sku ?? '')}. ${cure}`
  if (byName === SEVERAL) return `Several products in the shop are named ${quote(name ?? '')}. ${cure}`
  if (missingParent !== undefined)
    return `The variation's parent ${quote(missingParent)} is not a variable product in the file.`
  if (name) {
    const fault = id && productId.safeParse(id).error?.issues[0]?.message
    return fault ? `The id ${quote(id)} cannot be used. ${fault}` : undefined
  }
  if (sku && !handle && clues.ownSkus.length === 0) return `The SKU ${quote(sku)} is in more than one row.`
  const known = handle ? `the handle ${quote(handle)}` : sku ? `the SKU ${quote(sku)}` : id && `the id ${quote(id)}`
  return known
    ? `Nothing in the shop has ${known}, and a new product needs a name.`
    : 'The row has no name, SKU or handle.'
}

/** `isVariantOnly` marks a row that was found by its SKU alone, and so may be one of several for a product. */
export type Identified = Planned & { isVariantOnly?: boolean }

function decide(candidate: Candidate, matches: Matches, { tallies, problems }: Helpers): Identified | undefined {
  const { product } = candidate
  const refuse = (message: string): undefined => void problems.errors.push({ row: product.row, message })
  const sure = matches.byId ?? matches.byHandle ?? matches.bySource
  const found = sure || matches.bySku || matches.byName
  const obstacle = found ? undefined : whyNotNew(candidate, matches)
  if (obstacle) return refuse(obstacle)
  const id = found || product.id || newId('prod')
  const isVariantOnly = Boolean(!sure && matches.bySku)
  if ((found || product.id) && !isVariantOnly && product.name && tallies.count(`product:${id}`) > 1) {
    return refuse(`An earlier product in the file already stands for the product with the id ${quote(id)}.`)
  }
  return { ...product, id, isNew: !found, isVariantOnly }
}

/** Decides which of the shop's products each of the file's is, if any. */
export async function identifyProducts(shop: Shop, products: FileProduct[], helpers: Helpers): Promise<Identified[]> {
  const candidates = products.map((product) => toCandidate(product, helpers))
  const matches = await shop.db.read(findMatches(candidates.map(({ clues }) => clues)))
  return candidates.flatMap((candidate, at) => decide(candidate, matches[at] as Matches, helpers) ?? [])
}
