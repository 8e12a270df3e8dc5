import { decodePDFRawStream, PDFDocument, PDFName, PDFRawStream } from '@cantoo/pdf-lib'

const textIn = (stream) => new TextDecoder().decode(decodePDFRawStream(stream).decode())
const codesIn = (hex) => hex.match(/.{4}/g)

/** Each page's text, as a reader's copy and paste would give it, and the width of each picture in pixels. */
export async function readPdf(bytes) {
  const pdf = await PDFDocument.load(bytes)
  const objects = pdf.context.enumerateIndirectObjects().map(([, object]) => object)
  const font = objects.find((object) => object.has?.(PDFName.of('ToUnicode')))
  const pairs = textIn(font.lookup(PDFName.of('ToUnicode'))).matchAll(/^<(\w{4})> ?<(\w+)>$/gm)
  const toText = (hex) => String.fromCharCode(...codesIn(hex).map((code) => Number.parseInt(code, 16)))
  const characters = new Map([...pairs].map(([, glyph, hex]) => [glyph.toUpperCase(), toText(hex)]))
  const lineOf = ([, hex]) =>
    codesIn(hex)
      .map((glyph) => characters.get(glyph.toUpperCase()) ?? '□')
      .join('')
  const pages = pdf.getPages().map((page) => {
    const drawing = page.node
      .Contents()
      .asArray()
      .map((ref) => textIn(pdf.context.lookup(ref)))
      .join('')
    return [...drawing.matchAll(/<(\w+)> Tj/g)].map(lineOf).join(' ').replace(/\s+/g, ' ')
  })
  const pictures = objects
    .filter((object) => object instanceof PDFRawStream && object.dict.has(PDFName.of('Width')))
    .map(({ dict }) => dict.get(PDFName.of('Width')).asNumber())
  return { pages, text: pages.join(' '), pictures }
}
