import { isReachable } from '../../catalog/catalog'
import { toParagraphs } from '../../core/html'
import { limits } from '../../core/limits'
import { whyTooLong } from '../../core/sanitize-html'
import { nameKey } from '../../core/slug'
import { readMetadata } from './read-metadata'
import { readSeo } from './read-seo'
import type { RowReader } from './row-reader'
import type { Habits } from './table'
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

const VISIBILITIES = {
  visible: /^(?:catalog|search|public|true|yes|1)$/,
  hidden: /^(?:unlisted|invisible|false|no|0)$/,
  unavailable: /^private$/,
}

function readPublished(reader: RowReader): FileProduct['status'] {
  const status = reader.choice('status', STATUSES)
  // WooCommerce writes -1 for a draft and 2 for a product that awaits review.
  const isPublished = /^(?:-1|2)$/.test(reader.cell('published') ?? '') ? false : reader.flag('published')
  if (isPublished === undefined || (status && !isReachable(status))) return status
  return isPublished ? (status ?? 'active') : 'draft'
}

/** Of the columns that speak of it, the one that shows the least wins. */
function readStatus(reader: RowReader): FileProduct['status'] {
  const status = readPublished(reader)
  const visibility = reader.choice('visibility', VISIBILITIES)
  if (reader.flag('archived')) return 'archived'
  if (status && !isReachable(status)) return status
  if (visibility === 'unavailable') return 'draft'
  const cell = reader.cell('visibility') ?? ''
  if (/^(?:catalog|search)$/i.test(cell)) {
    reader.warn('visibility', `${quote(cell)} is taken as visible, since lists and search show the same products.`)
  }
  return visibility === 'hidden' ? 'unlisted' : status
}

function toHtml(cell: string, markup: Habits['markup']): string {
  if (markup === 'html') return cell
  if (markup === 'text') return toParagraphs(cell.replaceAll('<', '&lt;'))
  if (markup !== 'wordpress') return toParagraphs(cell.replace(/<(?![a-z/!])/gi, '&lt;'))
  // A line break is written \n, and a real \n as \\n.
  return toParagraphs(cell.replace(/\n?\\n|\\\\n/g, (found) => (found === '\\\\n' ? '\\n' : '\n')))
}

function readDescription(reader: RowReader): string | undefined {
  if (!reader.has('description') && !reader.has('shortDescription')) return undefined
  const { markup } = reader.habits
  const texts = [...new Set([reader.cell('shortDescription'), reader.cell('description')])]
  const sections = reader.row.more ? reader.columns('sectionTitle', 'section').filter(({ cell }) => cell) : []
  const parts = [
    ...texts.flatMap((cell) => (cell ? toHtml(cell, markup) : [])),
    ...sections.map(({ target, cell }) =>
      target === 'section' ? toHtml(cell, markup) : `<h2>${toHtml(reader.plain(cell), 'text')}</h2>`,
    ),
  ]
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

function readWarnings(reader: RowReader): string | undefined {
  const text = reader.cell('warnings')
  if (!text || text.length <= limits.note) return text
  return reader.error('warnings', `The text is longer than the limit of ${limits.note} characters.`)
}

/** The fields that belong to the product as a whole. */
export function readDetails(reader: RowReader): Omit<FileProduct, 'variants' | 'images'> {
  const { idPrefix, hasFreeCondition } = reader.habits
  const name = reader.text('name') || undefined
  if (name && GARBLED.test(name)) reader.warn('name', `${quote(name)} looks garbled by an earlier change of encoding.`)
  const id = reader.text('id') || undefined
  // Some programs save the id 7 as 7.0.
  const sourceId = id && `${idPrefix}:${id.replace(/^(\d+)\.0+$/, '$1')}`
  const discontinued = reader.cell('discontinued')
  return {
    row: reader.row.row,
    ...(idPrefix ? { sourceId } : { id }),
    handle: nameKey(reader.text('handle') ?? '') || undefined,
    name,
    description: readDescription(reader),
    manufacturer: reader.text('manufacturer'),
    condition: reader.choice('condition', CONDITIONS, hasFreeCondition ? 'warnings' : 'errors'),
    status: readStatus(reader),
    discontinued: discontinued === '' ? false : reader.flag('discontinued'),
    tags: readTags(reader),
    ...readSeo(reader),
    categories: readCategories(reader),
    warnings: readWarnings(reader),
    metadata: readMetadata(reader, 'metadata', ['metafield']),
  }
}
