import type { DocumentContent, DocumentType } from './documents'

type Issued = { type: DocumentType; content: Pick<DocumentContent, 'lines'> }

/** Of an order's documents, oldest first: the first invoice whose goods are not all credited, or else the last. */
export function standingInvoice<Document extends Issued>(documents: Document[]): Document | undefined {
  const invoiced: { invoice: Document; lineId: string | null; units: number }[] = []
  for (const document of documents) {
    for (const { kind, lineId, quantity } of document.content.lines) {
      if (kind !== 'line' || quantity <= 0) continue
      if (document.type === 'invoice') invoiced.push({ invoice: document, lineId, units: quantity })
      else takeUnits(invoiced.filter((part) => part.lineId === lineId).reverse(), quantity)
    }
  }
  return invoiced.find(({ units }) => units > 0)?.invoice ?? documents.findLast(({ type }) => type === 'invoice')
}

function takeUnits(parts: { units: number }[], quantity: number): void {
  let left = quantity
  for (const part of parts) {
    const taken = Math.min(left, part.units)
    part.units -= taken
    left -= taken
  }
}
