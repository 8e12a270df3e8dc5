// Only `documentPdf` imports this, and on demand: the library and the font are the heaviest code in the Worker.
import { PageSizes, PDFDocument } from '@cantoo/pdf-lib'
import { sumOf } from '../../domain/core/shares'
import type { PrintableLogo } from '../../services/sales/books/document-logo'
import type { View } from '../view'
import { embedFont } from './pdf-font'
import { type Cell, MARGIN, Pen, type Style } from './pdf-pen'
import type { Grid, Sheet, Sum } from './sheet'

const GAP = 14
const LOGO = { width: 170, height: 52 }
const LETTER_COUNTRIES = /^(?:US|CA|MX|PH|CL|CO)$/

async function drawLogo(pdf: PDFDocument, pen: Pen, { format, bytes }: PrintableLogo): Promise<void> {
  const image = await (format === 'png' ? pdf.embedPng(bytes) : pdf.embedJpg(bytes))
  const size = image.scaleToFit(LOGO.width, LOGO.height)
  pen.skip(size.height)
  pen.page.drawImage(image, { x: MARGIN, y: pen.y, ...size })
  pen.skip(GAP)
}

function drawHeading(pen: Pen, { title, facts, seller, parties }: Sheet): void {
  pen.paragraph(title, { size: 19, isBold: true })
  pen.paragraph(facts.join('\n'), { isMuted: true })
  pen.skip(GAP)
  const columns = [{ heading: seller.name, lines: seller.lines }, ...parties]
  const step = pen.width / columns.length
  const place = (index: number): Pick<Cell, 'x' | 'width'> => ({ x: index * step, width: step - GAP })
  pen.row(columns.map(({ heading }, index) => ({ text: heading, isBold: true, ...place(index) })))
  pen.row(columns.map(({ lines }, index) => ({ text: lines.join('\n'), ...place(index) })))
}

/** Figures get the width that they need, as far as that leaves a quarter for the text. The head repeats on each page. */
function drawGrid(pen: Pen, { head, rows }: Grid): void {
  const wanted = head
    .slice(1)
    .map((_, index) => Math.max(...[head, ...rows].map((row) => pen.measure(row[index + 1] ?? ''))))
  const scale = Math.min(1, (pen.width * 0.75 - GAP * wanted.length) / sumOf(wanted, Number))
  const figures = wanted.map((width) => width * scale)
  const widths = [pen.width - sumOf(figures, (width) => width + GAP), ...figures]
  const places = widths.map((width, index) => ({
    width,
    x: sumOf(widths.slice(0, index), (earlier) => earlier + GAP),
    isRightAligned: index > 0,
  }))
  const drawRow = (texts: string[], style?: Style): void => {
    pen.row(places.map((place, index) => ({ text: texts[index] ?? '', ...place, ...style })))
    pen.rule()
  }
  pen.skip(GAP)
  pen.reserve(GAP * 4)
  drawRow(head, { isBold: true })
  pen.onNewPage = () => drawRow(head, { isBold: true })
  for (const row of rows) drawRow(row)
  pen.onNewPage = undefined
}

function drawSums(pen: Pen, sums: Sum[]): void {
  const quarter = pen.width / 4
  pen.reserve(GAP * (sums.length + 1))
  for (const [index, [label, amount]] of sums.entries()) {
    const style = index === sums.length - 1 && { isBold: true, size: 11 }
    pen.row([
      { text: label, x: 2 * quarter, width: quarter, ...style },
      { text: amount, x: 3 * quarter, width: quarter, isRightAligned: true, ...style },
    ])
  }
}

export type PdfParts = { sheet: Sheet; view: View; issuedAt: number; logo: PrintableLogo | undefined }

/** The same bytes each time, so that an email provider recognizes a repeated attempt. */
export async function drawPdf({ sheet, view, issuedAt, logo }: PdfParts): Promise<Uint8Array> {
  const pdf = await PDFDocument.create({ updateMetadata: false })
  pdf.setTitle(sheet.title, { showInWindowTitleBar: true })
  pdf.setAuthor(sheet.seller.name)
  pdf.setLanguage(view.language)
  pdf.setCreationDate(new Date(issuedAt))
  const isLetter = LETTER_COUNTRIES.test(new Intl.Locale(view.settings.locale).region ?? '')
  const pen = new Pen(pdf, await embedFont(pdf), isLetter ? PageSizes.Letter : PageSizes.A4)

  if (logo) await drawLogo(pdf, pen, logo)
  drawHeading(pen, sheet)
  drawGrid(pen, sheet.items)
  drawSums(pen, sheet.sums)
  if (sheet.taxes) drawGrid(pen, sheet.taxes)
  pen.skip(GAP)
  for (const note of sheet.notes) pen.paragraph(note)

  const pages = pdf.getPages()
  for (const [index, page] of pages.entries()) {
    pen.footer(page, `${sheet.title} · ${view.t.invoice.pageOf(index + 1, pages.length)}`)
  }
  return pdf.save()
}
