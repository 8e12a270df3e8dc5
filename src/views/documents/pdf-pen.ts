import { grayscale, type PDFDocument, type PDFFont, type PDFPage, TextRenderingMode } from '@cantoo/pdf-lib'
import { forPrinting } from './printable'

export const MARGIN = 50
const BOTTOM = 64
const TEXT_SIZE = 9
const LINE_HEIGHT = 1.45

export type Style = { size?: number; isBold?: boolean; isMuted?: boolean }

/** Text that wraps within `width`, which starts `x` points from the left margin. */
export type Cell = Style & { text: string; x: number; width: number; isRightAligned?: boolean }

/** Writes down the page, and starts another when one is full. Lengths are in points. */
export class Pen {
  page: PDFPage
  y: number
  /** Between the margins. */
  readonly width: number
  /** Runs at the top of each further page. */
  onNewPage?: () => void

  constructor(
    private readonly pdf: PDFDocument,
    private readonly font: PDFFont,
    private readonly paper: [width: number, height: number],
  ) {
    this.page = this.#addPage()
    this.y = paper[1] - MARGIN
    this.width = paper[0] - 2 * MARGIN
  }

  measure(text: string, size: number = TEXT_SIZE): number {
    return this.font.widthOfTextAtSize(forPrinting(text), size)
  }

  /** Turns the page unless this much is left of it. */
  reserve(height: number): void {
    if (this.y - height >= BOTTOM) return
    this.page = this.#addPage()
    this.y = this.paper[1] - MARGIN
    this.onNewPage?.()
  }

  skip(height: number): void {
    this.y -= height
  }

  rule(from = 0): void {
    const y = this.y - 3
    this.page.drawLine({
      start: { x: MARGIN + from, y },
      end: { x: MARGIN + this.width, y },
      thickness: 0.5,
      color: grayscale(0.8),
    })
    this.skip(6)
  }

  /** Cells side by side. A short row stays on one page. */
  row(cells: Cell[]): void {
    const wrapped = cells.map((cell) => this.#wrap(cell))
    const count = Math.max(...wrapped.map((lines) => lines.length))
    const height = LINE_HEIGHT * Math.max(...cells.map(({ size = TEXT_SIZE }) => size))
    this.reserve(Math.min(count, 8) * height)
    for (let index = 0; index < count; index++) {
      this.reserve(height)
      this.skip(height)
      for (const [column, cell] of cells.entries())
        this.#write(this.page, wrapped[column]?.[index] ?? '', cell, this.y + 3)
    }
  }

  paragraph(text: string, style: Style = {}): void {
    this.row([{ text, x: 0, width: this.width, ...style }])
  }

  footer(page: PDFPage, text: string): void {
    const cell = { text, x: 0, width: this.width, size: 8, isMuted: true, isRightAligned: true }
    this.#write(page, forPrinting(text), cell, BOTTOM / 2)
  }

  #addPage(): PDFPage {
    const page = this.pdf.addPage(this.paper)
    page.setFont(this.font)
    return page
  }

  #write(page: PDFPage, line: string, cell: Cell, y: number): void {
    if (!line) return
    const { size = TEXT_SIZE, isBold, isMuted, isRightAligned } = cell
    const x = MARGIN + cell.x + (isRightAligned ? cell.width - this.font.widthOfTextAtSize(line, size) : 0)
    const color = grayscale(isMuted ? 0.35 : 0.1)
    // An outline stands in for a bold font, which would double what the Worker carries.
    const weight = isBold && {
      renderMode: TextRenderingMode.FillAndOutline,
      strokeWidth: size / 28,
      strokeColor: color,
    }
    page.drawText(line, { x, y, size, color, ...weight })
  }

  /** Breaks at spaces, and within a word only if it is wider than the cell. */
  #wrap({ text, width, size = TEXT_SIZE }: Cell): string[] {
    const widthOf = (part: string): number => this.font.widthOfTextAtSize(part, size)
    const fits = (length: number): boolean => length <= width + 0.01
    const lines: string[] = []
    for (const paragraph of forPrinting(text).split('\n')) {
      let [line, used] = ['', 0]
      const words = paragraph.split(/(?<= )/)
      for (const part of words.flatMap((word) => (fits(widthOf(word.trimEnd())) ? [word] : [...word]))) {
        if (line && !fits(used + widthOf(part.trimEnd()))) {
          lines.push(line.trimEnd())
          ;[line, used] = ['', 0]
        }
        line += part
        used += widthOf(part)
      }
      lines.push(line.trimEnd())
    }
    return lines
  }
}
