import { cleanAvif, DamagedPicture } from './avif'
import { cleanGif } from './gif'
import { cleanJpeg } from './jpeg'
import { cleanPng } from './png'
import { cleanWebp } from './webp'

const CLEANERS: Record<string, (bytes: Uint8Array) => Uint8Array> = {
  jpg: cleanJpeg,
  png: cleanPng,
  gif: cleanGif,
  webp: cleanWebp,
  avif: cleanAvif,
}

// Shorter than the header of any of them.
const FEWEST_BYTES = 13

/**
 * A copy with only what is needed to show the picture: pixels, animation, color and orientation. It takes one pass
 * and decodes nothing. Undefined for a file so damaged that its metadata cannot be found.
 */
export function stripMetadata(bytes: Uint8Array, extension: string): Uint8Array | undefined {
  if (bytes.length < FEWEST_BYTES) return undefined
  try {
    return CLEANERS[extension]?.(bytes)
  } catch (error) {
    if (error instanceof DamagedPicture) return undefined
    throw error
  }
}
