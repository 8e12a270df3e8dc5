import { limits } from '../../core/limits'
import type { Metadata } from '../../core/metadata'
import type { Repeatable } from './fields'
import type { RowReader } from './row-reader'

// "Care (product.metafields.custom.care)", "Metafield: custom.care [string]" and "Meta: care".
const KEYED_HEADERS = [
  /\bmetafields\.([^()\s]+)\)?$/i,
  /^(?:variant )?metafield:\s*(\S+)/i,
  /^(?:m[eé]ta|metadatos?|мета|מטא|بيانات ميتا|メタ|元)\s*[:：]\s*(.+)$/i,
]

export function isMetafieldHeader(header: string): boolean {
  return KEYED_HEADERS.some((pattern) => pattern.test(header))
}

export function metadataKeyOf(header: string): string {
  return KEYED_HEADERS.map((pattern) => header.match(pattern)?.[1]).find(Boolean) ?? header.toLowerCase()
}

function isShallow(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return true
  return levels > 0 && Object.values(value).every((inner) => isShallow(inner, levels - 1))
}

/** An object, or BigCommerce's list of names and values. */
function parseEntries(cell: string): [string, unknown][] | undefined {
  try {
    const parsed: unknown = JSON.parse(cell)
    if (typeof parsed !== 'object' || parsed === null || !isShallow(parsed, limits.jsonDepth)) return undefined
    if (!Array.isArray(parsed)) return Object.entries(parsed)
    return parsed.every((item) => typeof item?.name === 'string')
      ? parsed.map(({ name, value }) => [name, value])
      : undefined
  } catch {
    return undefined
  }
}

/** A metafield's blank cell removes its key. Keys that the file does not name stay. */
export function readMetadata(
  reader: RowReader,
  jsonField: 'metadata' | 'variantMetadata',
  targets: Repeatable[],
): Metadata | undefined {
  const json = reader.cell(jsonField)
  const entries = [
    ...reader.columns(...targets).map(({ header, cell }): [string, unknown] => [metadataKeyOf(header), cell || null]),
    ...((json && (parseEntries(json) ?? reader.error(jsonField, 'It is not JSON such as {"care":"Dry clean"}.'))) ||
      []),
  ]
  return entries.length > 0 ? Object.fromEntries(entries) : undefined
}
