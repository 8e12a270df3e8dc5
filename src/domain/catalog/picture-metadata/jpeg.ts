import { ascii, ByteWriter, numberAt, textAt } from './binary'
import { EXIF_GROWTH, EXIF_PREFIX, orientationOnly } from './exif'

const START_OF_SCAN = 0xda
const END_OF_IMAGE = 0xd9
const EXIF = 0xe1
const COMMENT = 0xfe

/** The application segments that decide how the picture looks, by marker and first bytes. */
const NEEDED: Record<number, string> = { 224: 'JFIF\0', 226: 'ICC_PROFILE\0', 238: 'Adobe' }

const isMetadata = (marker: number): boolean => marker >= 0xe0 && marker <= COMMENT

/** Escaped data, padding, restarts and the start of an image have no length and end no scan. */
const standsAlone = (marker: number): boolean => marker < 0xc0 || marker === 0xff || (marker >= 0xd0 && marker <= 0xd8)

function nextMarker(bytes: Uint8Array, from: number): number {
  let at = bytes.indexOf(0xff, from)
  while (at >= 0 && standsAlone(bytes[at + 1] ?? 0)) at = bytes.indexOf(0xff, at + 1)
  return at < 0 ? bytes.length : at
}

/** Stops at the picture's end: phones put further pictures and videos there, each with a location of its own. */
export function cleanJpeg(bytes: Uint8Array): Uint8Array {
  const clean = new ByteWriter(bytes.length + EXIF_GROWTH)
  clean.add(bytes.subarray(0, 2))
  let hasSeenExif = false
  for (let at = nextMarker(bytes, 2); at < bytes.length; ) {
    const marker = bytes[at + 1] ?? 0
    if (marker === END_OF_IMAGE) {
      clean.add([0xff, END_OF_IMAGE])
      break
    }
    const end = at + 2 + Math.max(2, numberAt(bytes, at + 2, 2))
    const next = nextMarker(bytes, end)
    const startsWith = (text?: string): boolean => text !== undefined && textAt(bytes, at + 4, text.length) === text
    if (marker === EXIF && !hasSeenExif && startsWith(EXIF_PREFIX)) {
      hasSeenExif = true
      const exif = orientationOnly(bytes.subarray(at + 4, end))
      if (exif) clean.add([0xff, EXIF, 0, 2 + EXIF_PREFIX.length + exif.length, ...ascii(EXIF_PREFIX), ...exif])
    } else if (!isMetadata(marker) || startsWith(NEEDED[marker])) {
      clean.add(bytes.subarray(at, marker === START_OF_SCAN ? next : end))
    }
    at = next
  }
  return clean.written()
}
