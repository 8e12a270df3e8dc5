import { limits } from '../../core/limits'
import type { RowReader } from './row-reader'
import { type FileImage, quote } from './types'

/** The addresses in a cell. A comma separates two only where another address follows, since one may hold commas. */
export function readAddresses(
  reader: RowReader,
  field: 'images' | 'variantImage',
  cell = reader.cell(field),
): string[] {
  if (!cell) return []
  const parts = reader.habits.hasOnePicturePerCell ? [cell] : cell.split(/[,;|\s](?=(?:https?:)?\/\/)|,\s|,$/i)
  return parts.flatMap((part) => {
    const url = part
      .slice(0, limits.url + 1)
      .replace(/(?<![,;|\s])[,;|\s]+$/, '')
      .trim()
      .replace(/^\/\//, 'https://')
    if (url === '') return []
    const encoded = url.replaceAll(' ', '%20')
    if (/^https?:\/\/[^\p{Cc}]+$/iu.test(url) && encoded.length <= limits.url && URL.canParse(url)) return [encoded]
    return reader.warn(field, `${quote(url)} is not a web address, so the picture is not carried over.`) ?? []
  })
}

/** The pictures of all of a product's rows, in order and without repeats. */
export function readImages(readers: RowReader[]): FileImage[] {
  const found = readers.flatMap((reader) => {
    const position = Number(reader.cell('imagePosition') || Number.NaN)
    const alt = reader.cell('imageAlt')
    const cells = [reader.cell('images'), ...(reader.row.more ? reader.columns('picture') : []).map(({ cell }) => cell)]
    return cells
      .flatMap((cell) => readAddresses(reader, 'images', cell))
      .map((url) => ({
        url,
        alt: alt && reader.plain(alt.slice(0, limits.note)).toWellFormed(),
        position: Number.isNaN(position) ? Number.MAX_SAFE_INTEGER : position,
      }))
  })
  const images = new Map<string, FileImage>()
  for (const { url, alt } of found.sort((a, b) => a.position - b.position)) {
    if (!images.has(url)) images.set(url, { url, alt })
  }
  return [...images.values()]
}
