import { IMAGE_WIDTHS, uploadNameOf } from '../../domain/catalog/uploads'
import { imageStoreOf } from '../catalog/images/store-upload'
import type { Image } from '../catalog/products/schemas'
import type { Shop } from '../core/shop'

const WIDTH = Math.max(...IMAGE_WIDTHS)
const UNLISTED_FORMAT = /^https?:[^?#]*\.(?:avif|hei[cf]|jxl|svg)(?:$|[?#])/i

/**
 * Gives a product's pictures in the formats that Google takes. An AVIF upload is replaced by its WebP copy. Only some
 * Cloudflare plans can make one, which the first such upload finds out for the rest.
 */
export function feedPictures(shop: Shop): (images: Image[]) => Promise<Image[]> {
  let convertsAvif: boolean | undefined
  return async (images) => {
    const taken: Image[] = []
    for (const image of images) {
      const upload = uploadNameOf(image.url, shop.paths.base)
      if (upload?.endsWith('.avif')) {
        convertsAvif ??= await hasCopy(shop, upload)
        if (convertsAvif) taken.push({ ...image, url: `${image.url}?width=${WIDTH}` })
      } else if (!UNLISTED_FORMAT.test(image.url)) taken.push(image)
    }
    return taken
  }
}

async function hasCopy(shop: Shop, name: string): Promise<boolean> {
  const copy = await imageStoreOf(shop)
    .resized(name, WIDTH)
    .catch(() => undefined)
  if (copy?.body instanceof ReadableStream) await copy.body.cancel()
  return copy !== undefined
}
