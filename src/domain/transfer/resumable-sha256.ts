// SHA-256 (FIPS 180-4) whose state can be stored between two steps of a job, which the runtime's own cannot.

export type DigestState = { words: number[]; pending: number[]; length: number }

const PRIMES = Array.from({ length: 310 }, (_, index) => index + 2).filter((number, _, all) =>
  all.every((other) => other >= number || number % other !== 0),
)
const fractionOf = (root: number): number => ((root % 1) * 2 ** 32) | 0
const ROUND_CONSTANTS = Int32Array.from(PRIMES, (prime) => fractionOf(Math.cbrt(prime)))
const FIRST_WORDS = PRIMES.slice(0, 8).map((prime) => fractionOf(Math.sqrt(prime)))

const schedule = new Int32Array(64)
const rotate = (word: number, bits: number): number => (word >>> bits) | (word << (32 - bits))

type Words = [number, number, number, number, number, number, number, number]

function compress(words: Words, block: DataView, at: number): Words {
  let [a, b, c, d, e, f, g, h] = words
  for (let round = 0; round < 64; round++) {
    if (round < 16) schedule[round] = block.getInt32(at + round * 4)
    else {
      const early = schedule[round - 15] as number
      const late = schedule[round - 2] as number
      const mixed =
        (rotate(early, 7) ^ rotate(early, 18) ^ (early >>> 3)) + (rotate(late, 17) ^ rotate(late, 19) ^ (late >>> 10))
      schedule[round] = mixed + (schedule[round - 16] as number) + (schedule[round - 7] as number)
    }
    const input = (ROUND_CONSTANTS[round] as number) + (schedule[round] as number)
    const first = (h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g)) + input) | 0
    const second = ((rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c))) | 0
    h = g
    g = f
    f = e
    e = (d + first) | 0
    d = c
    c = b
    b = a
    a = (first + second) | 0
  }
  return [a, b, c, d, e, f, g, h].map((word, index) => (word + (words[index] as number)) | 0) as Words
}

export class ResumableSha256 {
  #words: Words
  #length: number
  readonly #block = new Uint8Array(64)
  readonly #blockView = new DataView(this.#block.buffer)

  constructor({ words, pending, length }: DigestState = { words: FIRST_WORDS, pending: [], length: 0 }) {
    this.#words = words as Words
    this.#length = length
    this.#block.set(pending)
  }

  get state(): DigestState {
    return { words: this.#words, pending: [...this.#block.subarray(0, this.#length % 64)], length: this.#length }
  }

  add(bytes: Uint8Array): void {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
    const waiting = this.#length % 64
    this.#length += bytes.length
    let at = 0
    if (waiting > 0) {
      at = 64 - waiting
      this.#block.set(bytes.subarray(0, at), waiting)
      if (bytes.length < at) return
      this.#words = compress(this.#words, this.#blockView, 0)
    }
    for (; at + 64 <= bytes.length; at += 64) this.#words = compress(this.#words, view, at)
    this.#block.set(bytes.subarray(at))
  }

  /** The digest of what has been added so far. */
  hex(): string {
    const padding = new Uint8Array(((119 - (this.#length % 64)) % 64) + 9)
    padding[0] = 0x80
    new DataView(padding.buffer).setBigUint64(padding.length - 8, BigInt(this.#length) * 8n)
    const last = new ResumableSha256(this.state)
    last.add(padding)
    return last.#words.map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('')
  }
}
