/** Collects pieces in one buffer, so that a file of a million tiny parts takes no more memory than its bytes. */
export class ByteWriter {
  readonly #bytes: Uint8Array
  #length = 0

  constructor(capacity: number) {
    this.#bytes = new Uint8Array(capacity)
  }

  add(piece: ArrayLike<number>): void {
    this.#bytes.set(piece, this.#length)
    this.#length += piece.length
  }

  written(): Uint8Array {
    return this.#bytes.subarray(0, this.#length)
  }
}

export function textAt(bytes: Uint8Array, at: number, length: number): string {
  let text = ''
  for (let index = at; index < at + length; index++) text += String.fromCharCode(bytes[index] ?? 0)
  return text
}

export function ascii(text: string): number[] {
  return [...text].map((letter) => letter.charCodeAt(0))
}

/** An unsigned number. Bytes past the end read as zero. */
export function numberAt(bytes: Uint8Array, at: number, size: number, isLittleEndian = false): number {
  let value = 0
  for (let index = 0; index < size; index++) {
    value = value * 256 + (bytes[isLittleEndian ? at + size - 1 - index : at + index] ?? 0)
  }
  return value
}

/** Four bytes, the highest first. */
export function uint32(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255)
}
