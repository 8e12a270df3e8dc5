// An AVIF file points into itself by position, so its metadata is overwritten where it is rather than cut out.
// Orientation and color are properties of the picture here, and are not touched.
import { ascii, numberAt, textAt } from './binary'

/** `start` is where the content begins. */
type Box = { type: string; at: number; start: number; end: number }

const NEEDED_AT_TOP = new Set(['ftyp', 'meta', 'moov', 'mdat', 'moof'])
const METADATA_BOXES = new Set(['udta', 'uuid', 'xml ', 'bxml', 'keys', 'ilst'])
/** XMP is a `mime` item. */
const METADATA_ITEMS = new Set(['Exif', 'mime', 'uri '])

export class DamagedPicture extends Error {}

function* boxesIn(bytes: Uint8Array, from: number, to: number): Generator<Box> {
  for (let at = from; at + 8 <= to; ) {
    const declared = numberAt(bytes, at, 4)
    const start = at + (declared === 1 ? 16 : 8)
    const end = Math.min(to, declared === 0 ? to : at + (declared === 1 ? numberAt(bytes, at + 8, 8) : declared))
    if (end < start) throw new DamagedPicture()
    yield { type: textAt(bytes, at + 4, 4), at, start, end }
    at = end
  }
}

class Eraser {
  #erased = 0

  constructor(private readonly bytes: Uint8Array) {}

  cleanFile(): void {
    for (const box of boxesIn(this.bytes, 0, this.bytes.length)) {
      if (!NEEDED_AT_TOP.has(box.type)) this.#eraseBox(box)
      else if (box.type === 'meta') this.#cleanMeta(box)
      else if (box.type === 'moov') this.#cleanAnimation(box)
    }
  }

  #cleanAnimation({ type, start, end }: Box): void {
    for (const box of boxesIn(this.bytes, start, end)) {
      if (METADATA_BOXES.has(box.type)) this.#eraseBox(box)
      else if (box.type === 'meta') this.#cleanMeta(box)
      else if (box.type === 'trak' && type === 'moov') this.#cleanAnimation(box)
    }
  }

  #cleanMeta({ start, end }: Box): void {
    const parts: Partial<Record<string, Box>> = {}
    for (const box of boxesIn(this.bytes, start + 4, end)) {
      if (METADATA_BOXES.has(box.type)) this.#eraseBox(box)
      if (!['iinf', 'iloc', 'idat'].includes(box.type)) continue
      if (parts[box.type]) throw new DamagedPicture()
      parts[box.type] = box
    }
    const ids = parts.iinf && this.#retireItems(parts.iinf)
    if (ids?.size && parts.iloc) this.#eraseItems(ids, parts.iloc, parts.idat)
  }

  /** Gives metadata items a type that decoders pass over, since some refuse EXIF that is all zeros. */
  #retireItems(list: Box): Set<number> {
    const { bytes } = this
    const ids = new Set<number>()
    for (const { start, end } of boxesIn(bytes, list.start + (bytes[list.start] ? 8 : 6), list.end)) {
      const version = bytes[start] ?? 0
      const idSize = version > 2 ? 4 : 2
      const typeAt = start + 6 + idSize
      // Before version 2 an item has no type, and cannot be a picture.
      if (version >= 2 && !METADATA_ITEMS.has(textAt(bytes, typeAt, 4))) continue
      if (typeAt + (version >= 2 ? 4 : 0) > end) throw new DamagedPicture()
      ids.add(numberAt(bytes, start + 4, idSize))
      if (version >= 2) bytes.fill(0, typeAt, end).set(ascii('skip'), typeAt)
    }
    return ids
  }

  #eraseItems(ids: Set<number>, locations: Box, inlineData?: Box): void {
    let at = locations.start
    const read = (size: number): number => {
      at += size
      if (at > locations.end) throw new DamagedPicture()
      return numberAt(this.bytes, at - size, size)
    }
    const version = read(4) >>> 24
    const sizes = read(2)
    const [offsetSize, lengthSize, baseSize] = [sizes >> 12, (sizes >> 8) & 15, (sizes >> 4) & 15]
    const indexSize = version > 0 ? sizes & 15 : 0
    const idSize = version < 2 ? 2 : 4
    for (let items = read(idSize); items > 0; items--) {
      const id = read(idSize)
      const method = version > 0 ? read(2) & 15 : 0
      read(2)
      const base = read(baseSize)
      let extents = read(2)
      if (!ids.has(id)) {
        at += extents * (indexSize + offsetSize + lengthSize)
        continue
      }
      const source = [{ start: 0, end: this.bytes.length }, inlineData][method]
      if (!source) throw new DamagedPicture()
      for (; extents > 0; extents--) {
        read(indexSize)
        const from = source.start + base + read(offsetSize)
        const length = read(lengthSize)
        // A length of zero stands for all the rest, which in the file itself would be the picture too.
        if (length === 0 && method === 0) throw new DamagedPicture()
        this.#erase(from, Math.min(source.end, length === 0 ? source.end : from + length))
      }
    }
  }

  #eraseBox({ at, start, end }: Box): void {
    this.bytes.set(ascii('free'), at + 4)
    this.#erase(start, end)
  }

  /** Overlapping items could otherwise make the work grow with the square of the file's size. */
  #erase(from: number, to: number): void {
    this.#erased += Math.max(1, to - from)
    if (this.#erased > 2 * this.bytes.length) throw new DamagedPicture()
    this.bytes.fill(0, from, to)
  }
}

export function cleanAvif(bytes: Uint8Array): Uint8Array {
  const clean = new Uint8Array(bytes)
  new Eraser(clean).cleanFile()
  return clean
}
