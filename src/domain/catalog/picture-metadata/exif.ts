import { ascii, numberAt, textAt, uint32 } from './binary'

export const EXIF_PREFIX = 'Exif\0\0'

/** How much longer than the shortest EXIF with an orientation its replacement can be, with room to spare. */
export const EXIF_GROWTH = 32

const ORIENTATION_TAG = 0x0112
const ENTRY_BYTES = 12

function orientationOf(tiff: Uint8Array): number {
  const read = (at: number, size: number): number => numberAt(tiff, at, size, textAt(tiff, 0, 2) === 'II')
  const directory = read(4, 4)
  const end = Math.min(tiff.length, directory + 2 + read(directory, 2) * ENTRY_BYTES)
  for (let entry = directory + 2; entry + ENTRY_BYTES <= end; entry += ENTRY_BYTES) {
    if (read(entry, 2) === ORIENTATION_TAG) return read(entry + 8, 2)
  }
  return 1
}

/**
 * New EXIF that says only which way up the picture is, or undefined for an upright one. Removing just the GPS tags
 * would not do: makers' notes and thumbnails hold places too.
 */
export function orientationOnly(exif: Uint8Array): number[] | undefined {
  const orientation = orientationOf(exif.subarray(textAt(exif, 0, 6) === EXIF_PREFIX ? 6 : 0))
  if (orientation < 2 || orientation > 8) return undefined
  const oneShort = [0, 3, ...uint32(1)]
  const entry = [ORIENTATION_TAG >> 8, ORIENTATION_TAG & 255, ...oneShort, 0, orientation, 0, 0]
  return [...ascii('MM\0*'), ...uint32(8), 0, 1, ...entry, ...uint32(0)]
}
