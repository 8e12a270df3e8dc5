import { disableTypes, imageSize, types } from 'image-size'
import { type ErrorStatus, ShopError } from '../core/errors'
import { limits } from '../core/limits'
import { stripMetadata } from './picture-metadata/strip-metadata'

/** By file extension. SVG is left out because it can hold scripts. */
export const IMAGE_TYPES: Record<string, string> = {
  jpg: 'image/jpeg',
  png: 'image/png',
  gif: 'image/gif',
  webp: 'image/webp',
  avif: 'image/avif',
}

// AVIF is one of the formats that the library reads as HEIF.
disableTypes(types.filter((type) => !IMAGE_TYPES[type] && type !== 'heif'))

export type ImageFacts = { extension: string; width: number; height: number }

function refusal(status: ErrorStatus, code: string, message: string): ShopError {
  return new ShopError(status, code, message, { errors: [{ field: 'file', message }] })
}

function measure(bytes: Uint8Array): ReturnType<typeof imageSize> | undefined {
  try {
    return imageSize(bytes)
  } catch {
    return undefined
  }
}

/** Goes by the content alone, whatever the file's name or declared type. */
export function inspectImage(bytes: Uint8Array): ImageFacts {
  if (bytes.length === 0) throw refusal(422, 'invalid', 'The file is empty.')
  if (bytes.length > limits.uploadBytes) {
    throw refusal(413, 'too_large', `The picture is larger than the limit of ${limits.uploadBytes / 1e6} MB.`)
  }
  const { type = '', width = 0, height = 0, orientation = 1 } = measure(bytes) ?? {}
  if (!IMAGE_TYPES[type] || !(width > 0 && height > 0)) {
    throw refusal(415, 'unsupported_media_type', 'The file is not a JPEG, PNG, GIF, WebP or AVIF picture.')
  }
  if (width * height > limits.imagePixels) {
    throw refusal(422, 'invalid', `The picture has more than the limit of ${limits.imagePixels / 1e6} megapixels.`)
  }
  // From EXIF orientation 5 up, browsers show the picture turned on its side.
  return orientation >= 5 ? { extension: type, width: height, height: width } : { extension: type, width, height }
}

/** Checks an upload, and gives it without its metadata, which can tell where it was taken. */
export function prepareImage(upload: Uint8Array): ImageFacts & { bytes: Uint8Array } {
  const bytes = stripMetadata(upload, inspectImage(upload).extension)
  if (!bytes || !measure(bytes)) {
    throw refusal(422, 'invalid', 'The picture is damaged. Save it again in a picture editor, and upload that.')
  }
  return { bytes, ...inspectImage(bytes) }
}
