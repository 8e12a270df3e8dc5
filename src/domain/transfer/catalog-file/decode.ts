import { invalid, ShopError, tooLarge } from '../../core/errors'
import { letOthersRun } from '../let-others-run'
import { FILE_TOO_LARGE, importLimits } from './limits'

/** Stands for bytes that could not be decoded. It is a noncharacter, so no real text holds it. */
export const UNDECODABLE = '\uffff'

const BLOCK_BYTES = 256 * 1024
const SAVE_AS_CSV = 'Open it in your spreadsheet, save it as "CSV UTF-8" and import that file.'
const OTHER_FILES: [signature: RegExp, what: string][] = [
  [/^PK\cC\cD/, 'a workbook or a ZIP archive'],
  [/^\xd0\xcf.\xe0/s, 'an Excel workbook'],
  [/^%PDF-/, 'a PDF document'],
  [/^(?:\x89PNG|GIF8|\xff\xd8\xff|RIFF)/, 'a picture'],
  [/^.\x8b/s, 'a compressed archive'],
  [/^(?:\xff\xfe\0\0|\0\0\xfe\xff)/, 'UTF-32 text'],
]
const OTHER_TEXTS: [signature: RegExp, what: string][] = [
  [/^\s*<(?:\?xml|!doctype|html|table|workbook|rss)/i, 'an XML or HTML document'],
  [/^\s*(?:\[\s*)?\{\s*"/, 'JSON'],
  [/^\{\\rtf/, 'a rich text document'],
  [/\0[^\0]+\0/, 'a binary file'],
]

function refuseOtherFormats(start: string, signatures: [RegExp, string][]): void {
  const what = signatures.find(([signature]) => signature.test(start))?.[1]
  if (what) throw new ShopError(415, 'not_csv', `This is ${what}, not a CSV file. ${SAVE_AS_CSV}`)
}

/** Regroups a stream into blocks of one size, so that the result never depends on how the network cut it. */
async function* blocksOf(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let block = new Uint8Array(BLOCK_BYTES)
  let filled = 0
  let total = 0
  for await (const chunk of chunks) {
    total += chunk.length
    if (total > importLimits.fileBytes) throw tooLarge(FILE_TOO_LARGE)
    for (let at = 0; at < chunk.length; ) {
      const part = chunk.subarray(at, at + BLOCK_BYTES - filled)
      block.set(part, filled)
      at += part.length
      filled += part.length
      if (filled < BLOCK_BYTES) continue
      yield block
      await letOthersRun()
      block = new Uint8Array(BLOCK_BYTES)
      filled = 0
    }
  }
  if (filled > 0) yield block.subarray(0, filled)
}

function markedEncoding(start: string): string | undefined {
  if (start.startsWith('\xff\xfe')) return 'utf-16le'
  if (start.startsWith('\xfe\xff')) return 'utf-16be'
  if (start.startsWith('\xef\xbb\xbf')) return 'utf-8'
  // Without a mark, UTF-16 shows in the zero half of each ASCII character.
  const zeros = [0, 1].map((half) => [...start].filter((byte, at) => byte === '\0' && at % 2 === half).length)
  const [even = 0, odd = 0] = zeros
  if (Math.max(even, odd) < Math.max(2, start.length / 20, Math.min(even, odd) * 4)) return undefined
  return odd > even ? 'utf-16le' : 'utf-16be'
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0
}

/** Western text has lone accents. Runs of them, or signs inside words, betray another code page. */
function looksWestern(text: string): boolean {
  const odd = count(text, /[\xa1-\xff]{4}|[\x80-\x9f]|[a-z][ŽŒŠŸƒ‡ˆ‰¹³¿¥¤][a-z]|[a-z]Ž|[a-z][‚„][a-z]/g)
  // Czech ě, ů, ř and č in Windows-1250, where no Western language puts these letters.
  const unlikely = odd + count(text, /[ìù][a-z]|[øèØÈ][íáý]/g)
  return unlikely * 20 <= count(text, /[\x80-\uffff]/g)
}

/** Where most Japanese characters start, but for the … ’ – and œ of Windows-1252. */
function isRareInWestern(byte: number): boolean {
  return byte > 0x80 && byte < 0xa0 && ![0x85, 0x92, 0x96, 0x9c].includes(byte)
}

/** A few Japanese words in Shift-JIS pass for Western signs, while Western text seldom reads as Japanese words. */
function looksJapanese(block: Uint8Array): boolean {
  const text = new TextDecoder('shift_jis').decode(block, { stream: true })
  // The block may begin with the end of the last block's character.
  if (text.includes('\ufffd', 2) || !block.some(isRareInWestern)) return false
  return /[\u30a1-\u30f6]|(?<![a-z])[\u3041-\u3096\u4e00-\u9fff]{2}/i.test(text)
}

/** Undefined while everything is ASCII, which all the candidates read alike. */
function guessEncoding(block: Uint8Array): string | undefined {
  if (block.every((byte) => byte < 0x80)) return undefined
  const text = new TextDecoder().decode(block, { stream: block.length === BLOCK_BYTES })
  const broken = count(text, /\ufffd/g)
  if (count(text, /[\x80-\ufffc]/g) >= broken || isUtf8(block)) return 'utf-8'
  if (looksJapanese(block)) {
    throw invalid(
      'encoding',
      `The file is not UTF-8, and may be Japanese. ${SAVE_AS_CSV} Or upload it again with the encoding Shift JIS (shift_jis).`,
    )
  }
  if (looksWestern(new TextDecoder('windows-1252').decode(block))) return 'windows-1252'
  const cure = `${SAVE_AS_CSV} Or name its encoding, such as windows-1251, shift_jis or macintosh.`
  throw invalid('encoding', `The file is not UTF-8, UTF-16 or Windows-1252. ${cure}`)
}

function isUtf8(block: Uint8Array): boolean {
  // The block may begin with the end of the last block's character.
  const first = block.subarray(0, 4).findIndex((byte) => (byte & 0xc0) !== 0x80)
  try {
    new TextDecoder('utf-8', { fatal: true, ignoreBOM: false }).decode(block.subarray(Math.max(first, 0)), {
      stream: block.length === BLOCK_BYTES,
    })
    return true
  } catch {
    return false
  }
}

export function isEncoding(label: string): boolean {
  try {
    return Boolean(new TextDecoder(label))
  } catch {
    return false
  }
}

/** Turns a file's bytes into text with `\n` line ends. A byte-order mark outranks the encoding that was asked for. */
export class FileDecoder {
  private decoder: TextDecoder | undefined
  /** The first word with an accent, by which a person can tell whether a guessed encoding is right. */
  sample: string | undefined

  constructor(private readonly askedEncoding?: string) {}

  get encoding(): string {
    return this.decoder?.encoding ?? 'utf-8'
  }

  async *decode(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
    let isFirst = true
    let held = ''
    for await (const block of blocksOf(chunks)) {
      if (isFirst) this.start(block)
      const text = held + this.decodeBlock(block)
      if (isFirst) refuseOtherFormats(text.slice(0, 1000), OTHER_TEXTS)
      isFirst = false
      if (this.encoding === 'windows-1252') this.sample ??= firstAccentedWord(text)
      // A line end may be cut in two.
      held = text.slice(-2).match(/\r*$/)?.[0] ?? ''
      yield normalize(text.slice(0, text.length - held.length))
    }
    yield normalize(held + (this.decoder?.decode().replaceAll('\ufffd', UNDECODABLE) ?? ''))
  }

  private start(block: Uint8Array): void {
    const start = String.fromCharCode(...block.subarray(0, 400))
    refuseOtherFormats(start, OTHER_FILES)
    const encoding = markedEncoding(start) ?? this.askedEncoding
    if (encoding) this.decoder = new TextDecoder(encoding)
  }

  private decodeBlock(block: Uint8Array): string {
    const guess = this.decoder ? undefined : guessEncoding(block)
    if (guess) this.decoder = new TextDecoder(guess)
    const text = (this.decoder ?? new TextDecoder()).decode(block, { stream: true })
    if (!text.includes('\ufffd') || (this.encoding === 'utf-8' && isUtf8(block))) return text
    return text.replaceAll('\ufffd', UNDECODABLE)
  }
}

function firstAccentedWord(text: string): string | undefined {
  const at = text.search(/[\xa1-\uffff]/)
  if (at < 0) return undefined
  return text.slice(Math.max(0, at - 20), at + 20).match(/[a-z]*[\xa1-\uffff][a-z\xa1-\uffff]*/i)?.[0]
}

function normalize(text: string): string {
  return text
    .replace(/\r\r?\n|\r/g, '\n')
    .replace(/[\ufeff\ufffe]|[^\P{Cc}\t\n]/gu, (found) => (/[\v\f]/.test(found) ? ' ' : ''))
}
