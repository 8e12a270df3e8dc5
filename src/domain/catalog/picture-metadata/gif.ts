import { ByteWriter, textAt } from './binary'

const IMAGE = 0x2c
const EXTENSION = 0x21
const TRAILER = 0x3b
const FRAME_CONTROL = 0xf9
const APPLICATION = 0xff

/** Looping, in two spellings, and the color profile. */
const NEEDED_APPLICATIONS = ['NETSCAPE2.0', 'ANIMEXTS1.0', 'ICCRGBG1012']

const paletteBytes = (flags = 0): number => (flags & 0x80 ? 3 << ((flags & 7) + 1) : 0)

function endOfSubBlocks(bytes: Uint8Array, from: number): number {
  let at = from
  for (let size = bytes[at]; size; size = bytes[at]) at += size + 1
  return at + 1
}

function isNeededExtension(bytes: Uint8Array, at: number): boolean {
  const label = bytes[at + 1]
  return label === FRAME_CONTROL || (label === APPLICATION && NEEDED_APPLICATIONS.includes(textAt(bytes, at + 3, 11)))
}

export function cleanGif(bytes: Uint8Array): Uint8Array {
  const clean = new ByteWriter(bytes.length + 1)
  let at = 13 + paletteBytes(bytes[10])
  clean.add(bytes.subarray(0, at))
  while (at < bytes.length && bytes[at] !== TRAILER) {
    const isImage = bytes[at] === IMAGE
    if (!isImage && bytes[at] !== EXTENSION) {
      // Some programs leave stray bytes between blocks.
      at++
      continue
    }
    const end = endOfSubBlocks(bytes, isImage ? at + 11 + paletteBytes(bytes[at + 9]) : at + 2)
    if (isImage || isNeededExtension(bytes, at)) clean.add(bytes.subarray(at, end))
    at = end
  }
  if (at <= bytes.length) clean.add([TRAILER])
  return clean.written()
}
