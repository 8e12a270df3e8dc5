import { IMAGE_TYPES, prepareImage } from '../../../domain/catalog/image-file'
import { UPLOADS_FOLDER, uploadNameOf } from '../../../domain/catalog/uploads'
import { ShopError } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { ImageStore } from '../../../integrations/image-store'
import type { Shop } from '../../core/shop'

/** `url` is as the database holds it, without the base path. */
export type StoredUpload = { url: string; width: number; height: number }

export function imageStoreOf(shop: Shop): ImageStore {
  return new ImageStore(shop.bindings, shop.id)
}

export async function deleteUploads(shop: Shop, urls: string[]): Promise<void> {
  await imageStoreOf(shop).delete(urls.flatMap((url) => uploadNameOf(url) ?? []))
}

/** Checks every file, stores them, and lets `record` write the rows that name them. A refusal leaves no file behind. */
export async function withUploads<T>(
  shop: Shop,
  files: Uint8Array[],
  record: (uploads: StoredUpload[]) => Promise<T>,
): Promise<T> {
  const checked = files.map(prepareImage)
  const uploads: StoredUpload[] = []
  try {
    for (const { bytes, extension, width, height } of checked) {
      const name = `${newId('file')}.${extension}`
      await imageStoreOf(shop).put(name, bytes, IMAGE_TYPES[extension] ?? '')
      uploads.push({ url: `${UPLOADS_FOLDER}/${name}`, width, height })
    }
    return await record(uploads)
  } catch (error) {
    // After a lost reply the rows may exist, and then they need their files.
    if (error instanceof ShopError && error.code !== 'database_unavailable') {
      const urls = uploads.map(({ url }) => url)
      await deleteUploads(shop, urls).catch((cause: unknown) =>
        shop.log('warn', 'uploads left behind', { urls, error: cause }),
      )
    }
    throw error
  }
}
