import { ascii, ByteWriter, numberAt, textAt, uint32 } from './binary'
import { EXIF_GROWTH, orientationOnly } from './exif'

const NEEDED = new Set(['VP8 ', 'VP8L', 'VP8X', 'ALPH', 'ANIM', 'ANMF', 'ICCP'])
const FLAGS_AT = 20
const HAS_EXIF = 0x08
const HAS_XMP = 0x04

export function cleanWebp(file: Uint8Array): Uint8Array {
  const bytes = file.subarray(0, 8 + numberAt(file, 4, 4, true))
  const writer = new ByteWriter(file.length + EXIF_GROWTH)
  writer.add(file.subarray(0, 12))
  let exif: number[] | undefined
  for (let at = 12; at < bytes.length; ) {
    const type = textAt(bytes, at, 4)
    const size = numberAt(bytes, at + 4, 4, true)
    const end = at + 8 + size + (size % 2)
    if (NEEDED.has(type)) writer.add(bytes.subarray(at, end))
    if (type === 'EXIF') exif ??= orientationOnly(bytes.subarray(at + 8, end))
    at = end
  }
  const isExtended = textAt(writer.written(), 12, 4) === 'VP8X'
  if (exif && isExtended) writer.add([...ascii('EXIF'), ...uint32(exif.length).reverse(), ...exif])
  const clean = writer.written()
  clean.set(uint32(clean.length - 8).reverse(), 4)
  if (isExtended) clean[FLAGS_AT] = ((clean[FLAGS_AT] ?? 0) & ~(HAS_EXIF | HAS_XMP)) | (exif ? HAS_EXIF : 0)
  return clean
}
