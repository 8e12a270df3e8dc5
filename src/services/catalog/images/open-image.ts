import { IMAGE_TYPES } from '../../../domain/catalog/image-file'
import { IMAGE_WIDTHS, UPLOADS_FOLDER, uploadNameOf } from '../../../domain/catalog/uploads'
import { found, invalid, notFound, ShopError } from '../../../domain/core/errors'
import type { StoredFile } from '../../../integrations/image-store'
import type { Shop } from '../../core/shop'
import { noteResizeFailure } from './note-resize-failure'
import { imageStoreOf } from './store-upload'

export type OpenedImage = StoredFile & {
  type: string
  /** The original, in place of a copy that could not be made this time. */
  isStandIn: boolean
}

/** Needs no database. The type comes from the name, which was chosen by the content on upload. */
export async function openImage(shop: Shop, name: string, width: number | undefined): Promise<OpenedImage> {
  const type = IMAGE_TYPES[name.slice(name.lastIndexOf('.') + 1)]
  if (!uploadNameOf(`${UPLOADS_FOLDER}/${name}`) || !type) throw notFound('The picture')
  const store = imageStoreOf(shop)
  if (width !== undefined) {
    if (!IMAGE_WIDTHS.includes(width)) throw invalid('width', `Must be one of: ${IMAGE_WIDTHS.join(', ')}.`)
    const copy = await store.resized(name, width).catch(async (error: unknown) => {
      shop.log('warn', 'resizing failed', { name, width, error })
      // The bucket's own failures say nothing about resizing.
      if (!(error instanceof ShopError)) await noteResizeFailure(shop, name, error)
      return undefined
    })
    if (copy) return { ...copy, type: 'image/webp', isStandIn: false }
  }
  return { ...found(await store.original(name), 'The picture'), type, isStandIn: width !== undefined }
}
