import { create } from '@cantoo/fontkit'
import type { PDFDocument, PDFFont } from '@cantoo/pdf-lib'
import { gzipped } from './font.generated.json'

let unpacked: Uint8Array | undefined

async function fontFile(): Promise<Uint8Array> {
  const packed = (): ReadableStream => new Blob([Uint8Array.fromBase64(gzipped)]).stream()
  unpacked ??= await new Response(packed().pipeThrough(new DecompressionStream('gzip'))).bytes()
  return unpacked
}

/** Printable text needs one glyph for each character, so the layout engine, where most of the time would go, is skipped. */
function createUnshaped(file: Uint8Array): ReturnType<typeof create> {
  const font = create(file)
  if (!('glyphsForString' in font)) throw new Error('The font file holds more than one font.')
  return Object.assign(font, { layout: (text: string) => ({ glyphs: font.glyphsForString(text) }) })
}

/** Only the glyphs that are used go into the PDF. */
export async function embedFont(pdf: PDFDocument): Promise<PDFFont> {
  pdf.registerFontkit({ create: createUnshaped })
  return pdf.embedFont(await fontFile(), { subset: true, customName: 'WEBSTO+DejaVuSans' })
}
