import { SEO_LENGTHS, type Seo } from '../../core/seo'
import type { RowReader } from './row-reader'

/** A blank cell clears a field, and an absent column leaves it alone. */
export function readSeo(reader: RowReader): Seo {
  const read = (field: keyof Seo): string | null | undefined => {
    const text = reader.cell(field)?.replace(/\s+/g, ' ').trim()
    if (!text || text.length <= SEO_LENGTHS[field]) return text === '' ? null : text
    reader.warn(field, `The text is longer than ${SEO_LENGTHS[field]} characters, so it is not carried over.`)
    return undefined
  }
  return { seoTitle: read('seoTitle'), seoDescription: read('seoDescription') }
}
