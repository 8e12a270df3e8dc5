import { isReachable } from '../../catalog/catalog'
import { toParagraphs } from '../../core/html'
import { limits } from '../../core/limits'
import { whyTooLong } from '../../core/sanitize-html'
import { nameKey } from '../../core/slug'
import { readSeo } from './read-seo'
import type { RowReader } from './row-reader'
import { type FileProduct, quote } from './types'

const STATUSES = {
  active: /^(?:publish(?:ed)?|live|enabled|true|yes|1)$/,
  unlisted: /^unlisted$/,
  draft: /^(?:unpublished|inactive|disabled|hidden|private|pending|false|no|0)$/,
  archived: /^archive$/,
}
const CONDITIONS = {
  New: /^(?:brand)?new$/,
  Old: /^(?:old|used|secondhand|preowned)$/,
  Refurbished: /^(?:refurbished|renewed)$/,
}
// UTF-8 that was once opened as Windows-1252 and saved again.
const GARBLED = /Ã[\xa0-\xbf]|â€[™œ“”]/

function readStatus(reader: RowReader): FileProduct['status'] {
  const status = reader.choice('status', STATUSES)
  // WooCommerce writes -1 for a draft and 2 for a product that awaits review.
  const isPublished = /^(?:-1|2)$/.test(reader.cell('published') ?? '') ? false : reader.flag('published')
  if (isPublished === undefined || (status && !isReachable(status))) return status
  return isPublished ? (status ?? 'active') : 'draft'
}

function readDescription(reader: RowReader): string | undefined {
  if (!reader.has('description') && !reader.has('shortDescription')) return undefined
  const { format } = reader.reading.layout
  const cells = [...new Set([reader.cell('shortDescription'), reader.cell('description')])].filter(
    (cell) => cell,
  ) as string[]
  const parts = cells.map((cell) => {
    if (format === 'shopify') return cell
    // WooCommerce writes a line break as \n, and a real \n as \\n.
    if (format === 'woocommerce')
      return toParagraphs(cell.replace(/\n?\\n|\\\\n/g, (found) => (found === '\\\\n' ? '\\n' : '\n')))
    return toParagraphs(cell.replace(/<(?![a-z/!])/gi, '&lt;'))
  })
  const html = parts.length > 1 ? parts.map((part) => `<div>${part}</div>`).join('') : (parts[0] ?? '')
  if (/<(?:script|iframe|style|object|embed|video|form)\b/i.test(html)) {
    reader.warn('description', 'Scripts, styles, forms and embedded media are not carried over.')
  }
  const fault = whyTooLong(html)
  return fault ? reader.error('description', `The text is longer than the limit. ${fault}`) : html
}

function readCategories(reader: RowReader): string[] | undefined {
  const fields = ['category', 'fallbackCategory', 'categories'] as const
  const field = fields.find((candidate) => reader.cell(candidate))
  if (!field) return fields.some((candidate) => reader.has(candidate)) ? [] : undefined
  const main = (reader.cell('category') || reader.cell('fallbackCategory')) ?? ''
  const paths = [reader.plain(main.slice(0, limits.url * 2)), ...(reader.list('categories') ?? [])]
    .map((path) =>
      path
        .split('>')
        .map((name) => name.trim())
        .filter(Boolean),
    )
    .filter((names) => names.length > 0)
  if (paths.length > limits.categoriesPerProduct) {
    return reader.error(field, `There are more than the limit of ${limits.categoriesPerProduct} categories.`)
  }
  if (paths.some((names) => names.length > limits.categoryDepth || names.some((name) => name.length > limits.name))) {
    return reader.error(
      field,
      `A category may be ${limits.categoryDepth} levels deep, with names of ${limits.name} characters.`,
    )
  }
  return [...new Set(paths.map((names) => names.join(' > ')))]
}

function readTags(reader: RowReader): string[] | undefined {
  const tags = reader.list('tags')
  if (!tags || (tags.length <= limits.tagsPerProduct && tags.every((tag) => tag.length <= limits.name))) return tags
  return reader.error('tags', `A product may have ${limits.tagsPerProduct} tags of ${limits.name} characters each.`)
}

/** The fields that belong to the product as a whole. */
export function readDetails(reader: RowReader): Omit<FileProduct, 'variants' | 'images'> {
  const { format } = reader.reading.layout
  const name = reader.text('name') || undefined
  if (name && GARBLED.test(name)) reader.warn('name', `${quote(name)} looks garbled by an earlier change of encoding.`)
  const id = reader.text('id') || undefined
  const discontinued = reader.cell('discontinued')
  return {
    row: reader.row.row,
    ...(format === 'woocommerce' ? { sourceId: id && `woo:${id}` } : { id }),
    handle: nameKey(reader.text('handle') ?? '') || undefined,
    name,
    description: readDescription(reader),
    manufacturer: reader.text('manufacturer'),
    // In Shopify it is free text for Google's feed.
    condition: reader.choice('condition', CONDITIONS, format === 'shopify' ? 'warnings' : 'errors'),
    status: readStatus(reader),
    discontinued: discontinued === '' ? false : reader.flag('discontinued'),
    tags: readTags(reader),
    ...readSeo(reader),
    categories: readCategories(reader),
  }
}
