import { crc32 } from 'node:zlib'
import { ascii, ByteWriter, numberAt, textAt, uint32 } from './binary'
import { EXIF_GROWTH, orientationOnly } from './exif'

const PIXELS = ['IHDR', 'PLTE', 'IDAT', 'IEND', 'tRNS', 'bKGD', 'pHYs', 'CgBI']
const COLOR = ['cHRM', 'gAMA', 'iCCP', 'sBIT', 'sRGB', 'cICP', 'mDCV', 'cLLI']
const ANIMATION = ['acTL', 'fcTL', 'fdAT']
const NEEDED = new Set([...PIXELS, ...COLOR, ...ANIMATION])

function chunk(type: string, data: number[]): number[] {
  const content = [...ascii(type), ...data]
  return [...uint32(data.length), ...content, ...uint32(crc32(new Uint8Array(content)))]
}

export function cleanPng(bytes: Uint8Array): Uint8Array {
  const clean = new ByteWriter(bytes.length + EXIF_GROWTH)
  clean.add(bytes.subarray(0, 8))
  let hasSeenExif = false
  for (let at = 8; at < bytes.length; ) {
    const type = textAt(bytes, at + 4, 4)
    const end = at + 12 + numberAt(bytes, at, 4)
    if (NEEDED.has(type)) clean.add(bytes.subarray(at, end))
    if (type === 'IEND') break
    if (type === 'eXIf' && !hasSeenExif) {
      hasSeenExif = true
      const exif = orientationOnly(bytes.subarray(at + 8, end - 4))
      if (exif) clean.add(chunk(type, exif))
    }
    at = end
  }
  return clean.written()
}
