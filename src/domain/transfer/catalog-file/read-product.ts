import { limits } from '../../core/limits'
import { PLATFORMS } from './platforms'
import type { Arranged } from './platforms/platform'
import { readDetails } from './read-details'
import { readImages } from './read-images'
import { readVariant } from './read-variant'
import { RowReader } from './row-reader'
import type { Reading, Row } from './table'
import type { FileProduct, FileVariant, Problem, Problems } from './types'

const WORD = /[\p{L}\p{N}]/u

function whySkipped({ cells, options, more = {} }: Row): string | undefined {
  const labels = [cells.name, cells.sku, cells.handle, cells.id].filter(Boolean).join()
  if (/^(?:grand |sub)?totals?:?$/i.test(labels)) return 'is a total'
  const isRule = !WORD.test(labels) && !WORD.test([...Object.values(cells), ...Object.values(more), options].join())
  return isRule ? 'holds no product' : undefined
}

/** Runs `read`, and drops its result if it reported an error. */
function unlessFaulty<T>({ row }: RowReader, { errors }: Problems, read: () => T): T | undefined {
  if (row.fault) return undefined
  const before = errors.length
  const result = read()
  return errors.length === before ? result : undefined
}

function picturesOf({ product, pictures = [product] }: Arranged): Pick<FileProduct, 'images'> {
  if (!pictures.some((reader) => reader.has('images')) && product.columns('picture').length === 0) return {}
  const images = readImages(pictures.filter(({ row }) => !row.fault))
  if (images.length > limits.imagesPerProduct) {
    product.warn('images', `Only the first ${limits.imagesPerProduct} pictures are carried over.`)
  }
  return { images: images.slice(0, limits.imagesPerProduct) }
}

function readRows(rows: Row[], reading: Reading, problems: Problems): FileProduct | undefined {
  for (const { fault } of rows) if (fault) problems.errors.push(fault)
  const platform = PLATFORMS[reading.layout.format]
  const [top, ...below] = rows.map((row) => new RowReader(row, reading, problems, platform.habits))
  if (!top) return undefined
  const skipped = top.row.fault || below.length > 0 ? undefined : whySkipped(top.row)
  if (skipped) return top.warn(null, `The row is skipped, because it ${skipped}.`)

  const arranged = platform.arrange([top, ...below])
  if (!arranged) return undefined
  const { product, missingParent } = arranged
  if (arranged.variants.length > limits.variantsPerProduct) {
    return product.error(null, `The product has more than the limit of ${limits.variantsPerProduct} variants.`)
  }
  const details =
    missingParent === undefined
      ? unlessFaulty(product, problems, () => readDetails(product))
      : { row: product.row.row, missingParent }
  const variants = arranged.variants.flatMap(
    (reader): FileVariant | [] => unlessFaulty(reader, problems, () => readVariant(reader, arranged)) ?? [],
  )
  if (!details || (variants.length === 0 && arranged.variants.length > 0)) return undefined
  return { ...details, variants, ...(missingParent === undefined && picturesOf(arranged)) }
}

/** A row that is expanded into many variants would report each of its faults many times. */
function distinct(problems: Problem[]): Iterable<Problem> {
  return new Map(problems.map((problem) => [`${problem.row} ${problem.message}`, problem])).values()
}

/**
 * Reads the rows of one product. A faulty variant is left out of the result. The result is undefined when the
 * product's own cells are faulty, when no variant is left, or when it is of a kind that is not carried over.
 */
export function readProduct(rows: Row[], reading: Reading, problems: Problems): FileProduct | undefined {
  const found: Problems = { warnings: [], errors: [] }
  const product = readRows(rows, reading, found)
  for (const warning of distinct(found.warnings)) problems.warnings.push(warning)
  for (const error of distinct(found.errors)) problems.errors.push(error)
  return product
}
