import { isReachable } from '../../catalog/catalog'
import { sanitizeHtml } from '../../core/sanitize-html'
import { nameKey } from '../../core/slug'
import type { FileProduct, Problems } from '../catalog-file/types'
import { withPictures, withWholeAddresses } from './description-pictures'
import { type Draft, isSame, orNull, seoChanges, unlessUnset, withChanges } from './draft'
import { mergeImages } from './merge-images'
import { metadataFor } from './merge-metadata'
import { mergeVariants } from './merge-variants'
import { placeOfOnlyRow, withVariantAt } from './variant-by-sku'

/** A file's product, with the id of the shop's product that it updates or will become. */
export type Planned = FileProduct & {
  id: string
  isNew: boolean
  /** The handle to give a product that has none, for the old shop's addresses. */
  guessedHandle?: string
}

function blankProduct(id: string): Draft {
  return {
    id,
    version: 0,
    nextPosition: 0,
    handle: null,
    sourceId: null,
    name: '',
    description: '',
    manufacturer: null,
    condition: 'New',
    status: 'active',
    discontinued: false,
    tags: [],
    categories: [],
    images: [],
    variants: [],
    metadata: {},
  }
}

function categoriesFor(current: string[], wanted: string[] | undefined): string[] | undefined {
  const distinct = new Map(wanted?.map((path) => [nameKey(path), path]))
  return !wanted || isSame(current.map(nameKey), [...distinct.keys()]) ? undefined : [...distinct.values()]
}

/** A picture that was copied into the shop is known by its old address, and by the one that an export gives it. */
function descriptionFor(stored: Draft | undefined, html: string | undefined, shopUrl: string): string | undefined {
  if (!stored || !html || html === stored.description) return html
  const { copiedPictures = {}, description } = stored
  const copies = new Map(
    Object.entries(copiedPictures).flatMap(([source, copy]): [string, string][] => [
      [source, copy],
      [new URL(shopUrl).origin + copy, copy],
    ]),
  )
  const clean = sanitizeHtml(html)
  return clean === withWholeAddresses(description, shopUrl)
    ? description
    : withPictures(clean, (source) => copies.get(source))
}

function mergeWhole(stored: Draft | undefined, file: Planned, shopUrl: string, problems: Problems): Draft {
  const current = stored ?? blankProduct(file.id)
  const images = mergeImages(current.images, file, shopUrl)
  const rows = stored || file.variants.length > 0 ? file.variants : [{ row: file.row }]
  const { variants, unpriced } = mergeVariants(current.variants, rows, images, problems)
  for (const row of unpriced) {
    problems.warnings.push({ row, message: 'There is no price, so the product comes in as a draft with a price of 0.' })
  }
  const status = file.status ?? current.status
  const isStillUnpriced =
    rows.length === 0 && current.status === 'draft' && variants.every(({ unitPrice }) => !unitPrice)
  const merged = withChanges(current, {
    name: file.name,
    description: descriptionFor(stored, file.description, shopUrl),
    warnings: unlessUnset(current.warnings, orNull(file.warnings)),
    metadata: metadataFor(current.metadata, file, problems),
    manufacturer: orNull(file.manufacturer),
    ...seoChanges(current, file),
    condition: file.condition,
    status: status && isReachable(status) && (unpriced.length > 0 || isStillUnpriced) ? 'draft' : status,
    discontinued: file.discontinued,
    tags: file.tags && [...new Set(file.tags)],
    categories: categoriesFor(current.categories, file.categories),
    images: images.images,
    variants,
  })
  // An export makes up handles, and reading one back should not count as a change.
  if (merged === stored) return stored
  return withChanges(merged, {
    handle: file.handle ?? current.handle ?? file.guessedHandle,
    sourceId: current.sourceId ?? file.sourceId,
  })
}

/** What a product becomes. It is `stored` itself when the file changes nothing. */
export function mergeProduct(stored: Draft | undefined, file: Planned, shopUrl: string, problems: Problems): Draft {
  const at = stored && placeOfOnlyRow(stored.variants, file)
  if (!stored || at === undefined) return mergeWhole(stored, file, shopUrl, problems)
  // A stock sheet comes a row at a time, and each row must not go through all of a large product's variants.
  const part = { ...stored, variants: stored.variants.slice(at, at + 1) }
  const merged = mergeWhole(part, file, shopUrl, problems)
  return merged === part ? stored : { ...merged, variants: withVariantAt(stored.variants, at, merged.variants) }
}
