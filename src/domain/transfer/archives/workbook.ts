import { tooLarge } from '../../core/errors'
import { importLimits, TOO_MANY_ROWS } from '../catalog-file/limits'
import { type FileRecord, UnreadableFile } from '../catalog-file/types'
import { cleanText, type DateSystem, type NumberStyle, numberText, styleOf } from './cell-text'
import { readXml, streamXml } from './read-xml'
import { unpacksTooLarge, type ZipEntry } from './zip'

const SMALL_PART_BYTES = 5_000_000
const PIECE_CHARACTERS = 250_000
const NO_RESULT = 'A formula has no stored result. Open the workbook in your spreadsheet and save it again.'

export type Sheet = { name: string; isHidden: boolean; entry: ZipEntry }

type Cell = { column: number; type: string; style: number; value?: string; hasFormula?: boolean }

/** `C7` gives 2. */
function columnOf(reference: string): number {
  return [...reference.replace(/\d+$/, '')].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1
}

/** Reads an .xlsx file's sheet as a stream. Spreadsheet libraries build every cell in memory, which a Worker lacks. */
export class Workbook {
  readonly sheets: Sheet[] = []
  /** Whether a number such as 1.234 was read, which as mere text could also be a thousand and more. */
  hasThreeDecimals = false
  #system: DateSystem = 1900

  private constructor(private readonly entries: ZipEntry[]) {}

  static async open(entries: ZipEntry[]): Promise<Workbook> {
    const workbook = new Workbook(entries)
    await workbook.#findSheets()
    return workbook
  }

  async #findSheets(): Promise<void> {
    const targets = new Map<string | undefined, string>()
    await readXml(this.#part('_rels/workbook.xml.rels'), SMALL_PART_BYTES, {
      open: (_, { Id, Target = '' }) => targets.set(Id, Target.replace(/^\/xl\//, '')),
    })
    await readXml(this.#part('workbook.xml'), SMALL_PART_BYTES, {
      open: (tag, attributes) => {
        if (/^(?:1|true)$/.test(attributes.date1904 ?? '')) this.#system = 1904
        const link = Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1]
        const entry = tag === 'sheet' && this.#part(targets.get(link) ?? '')
        const { name = '', state = 'visible' } = attributes
        if (entry) this.sheets.push({ name, isHidden: state !== 'visible', entry })
      },
    })
  }

  async *records({ entry }: Sheet): AsyncGenerator<FileRecord[]> {
    const [texts, styles] = [await this.#sharedTexts(), await this.#styles()]
    const pieces: FileRecord[][] = [[]]
    const taken = { rows: 0, characters: 0, inPiece: 0 }
    let record: FileRecord = { row: 0, cells: [] }
    let cell: Cell = { column: -1, type: 'n', style: 0 }
    const endCell = (): void => {
      if (cell.hasFormula && !cell.value && cell.type === 'n') throw new UnreadableFile(record.row, NO_RESULT)
      const text = this.#textOf(cell, texts, styles)
      if (text && cell.column < importLimits.columns) record.cells[cell.column] = text
      else if (text) throw new UnreadableFile(record.row, `The sheet has more than ${importLimits.columns} columns.`)
    }
    const endRow = (): void => {
      if (record.cells.length === 0) return
      const cells = Array.from(record.cells, (text) => text ?? '')
      const size = cells.reduce((sum, text) => sum + text.length + 1, 0)
      if (size > importLimits.rowCharacters) {
        throw new UnreadableFile(
          record.row,
          `The row is longer than the limit of ${importLimits.rowCharacters} characters.`,
        )
      }
      // One shared text may stand in any number of cells.
      taken.characters += size
      if (taken.characters > importLimits.unpackedBytes) throw unpacksTooLarge('The sheet', importLimits.unpackedBytes)
      if (++taken.rows > importLimits.rows + 1) throw tooLarge(TOO_MANY_ROWS)
      pieces.at(-1)?.push({ row: record.row, cells })
      taken.inPiece += size
      if (taken.inPiece < PIECE_CHARACTERS) return
      taken.inPiece = 0
      pieces.push([])
    }
    const parts = streamXml(entry, importLimits.unpackedBytes, {
      open(tag, { r, t = 'n', s }) {
        if (tag === 'row') {
          record = { row: Math.max(Number(r) || 0, record.row + 1), cells: [] }
          cell.column = -1
        }
        if (tag === 'c') cell = { column: r ? columnOf(r) : cell.column + 1, type: t, style: Number(s ?? 0) }
        if (tag === 'f') cell.hasFormula = true
      },
      text(text, tag) {
        if (tag !== 'v' && tag !== 't') return
        cell.value = (cell.value ?? '') + text
        if (cell.value.length > importLimits.rowCharacters) throw new UnreadableFile(record.row, 'A cell is too long.')
      },
      close: (tag) => (tag === 'c' ? endCell() : tag === 'row' ? endRow() : undefined),
    })
    for await (const _ of parts) yield* pieces.splice(0, pieces.length - 1)
    yield* pieces.filter((piece) => piece.length > 0)
  }

  #textOf({ type, style, value }: Cell, texts: string[], styles: NumberStyle[]): string {
    if (value === undefined) return ''
    if (type === 's') return texts[Number(value)] ?? ''
    if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE'
    if (type === 'd') return value.slice(0, 19).replace('T00:00:00', '').replace('T', ' ')
    if (type !== 'n') return cleanText(value)
    const text = numberText(value.trim(), styles[style] ?? {}, this.#system)
    this.hasThreeDecimals ||= /^[1-9]\d{0,2}\.\d{3}$/.test(text)
    return text
  }

  #part(name: string): ZipEntry | undefined {
    return this.entries.find((entry) => entry.name.toLowerCase() === `xl/${name}`.toLowerCase())
  }

  async #sharedTexts(): Promise<string[]> {
    const texts: string[] = []
    let parts: string[] = []
    await readXml(this.#part('sharedStrings.xml'), importLimits.sharedTextBytes, {
      text: (text, tag) => tag === 't' && parts.push(text),
      close(tag) {
        if (tag !== 'si') return
        texts.push(cleanText(parts.join('')))
        parts = []
      },
    })
    return texts
  }

  async #styles(): Promise<NumberStyle[]> {
    const codes = new Map<string, string | undefined>()
    const styles: NumberStyle[] = []
    let areCellStyles = false
    await readXml(this.#part('styles.xml'), SMALL_PART_BYTES, {
      open(tag, { numFmtId = '0', formatCode }) {
        if (tag === 'numFmt') codes.set(numFmtId, formatCode?.slice(0, 255))
        if (tag === 'cellXfs') areCellStyles = true
        if (tag === 'xf' && areCellStyles) styles.push(styleOf(Number(numFmtId), codes.get(numFmtId)))
      },
    })
    return styles
  }
}
