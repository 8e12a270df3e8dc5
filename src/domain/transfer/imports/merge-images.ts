import { newId } from '../../core/ids'
import { limits } from '../../core/limits'
import type { FileProduct } from '../catalog-file/types'
import { type DraftImage, withChanges } from './draft'

export type MergedImages = { images: DraftImage[]; idOf(url: string): string | undefined }

/**
 * The file's list replaces the linked pictures and leaves uploads alone. A picture is known by its address, by the
 * address it was copied from, or by the one that this shop's export gives it, which starts with `shopUrl`.
 */
export function mergeImages(current: DraftImage[], file: FileProduct, shopUrl: string): MergedImages {
  const known = new Map<string, DraftImage>()
  for (const image of current) {
    known.set(image.url.startsWith('/') ? shopUrl + image.url : image.url, image)
    if (image.sourceUrl) known.set(image.sourceUrl, image)
  }
  const merged = new Map(file.images ? [] : current.map((image) => [image.id, image]))
  const add = (url: string, alt?: string): void => {
    const image = known.get(url) ?? { id: newId('img'), url, sourceUrl: null, alt: '', width: null, height: null }
    known.set(url, image)
    if (!merged.has(image.id)) merged.set(image.id, withChanges(image, { alt }))
  }
  for (const { url, alt } of file.images ?? []) add(url, alt)
  for (const { imageUrl } of file.variants) if (imageUrl && merged.size < limits.imagesPerProduct) add(imageUrl)
  for (const { url, sourceUrl } of current) if (url.startsWith('/') && !sourceUrl) add(shopUrl + url)
  return {
    images: [...merged.values()],
    idOf: (url) => merged.get(known.get(url)?.id ?? '')?.id,
  }
}
