import type { Shop } from '../../services/core/shop'
import { printableLogo } from '../../services/sales/books/document-logo'
import type { StoredDocument } from '../../services/sales/books/stored-document'
import type { View } from '../view'
import { documentSheet, documentView } from './document-sheet'
import { isPrintable } from './printable'
import type { Sheet } from './sheet'

export function hasPdf(sheet: Sheet, { t, direction }: View): boolean {
  return direction !== 'rtl' && isPrintable({ ...sheet, notes: [...sheet.notes, t.invoice.pageOf(1, 1)] })
}

/** Undefined if it cannot be made, and then the document's page serves in its place. */
export async function documentPdf(shop: Shop, document: StoredDocument): Promise<Uint8Array | undefined> {
  try {
    const now = { settings: await shop.settings(), paths: shop.paths, url: new URL(shop.origin) }
    const view = await documentView(document, shop.project, now)
    const sheet = documentSheet(document, view)
    if (!hasPdf(sheet, view)) return undefined
    const [{ drawPdf }, logo] = await Promise.all([import('./draw-pdf'), printableLogo(shop, document)])
    return await drawPdf({ sheet, view, logo, issuedAt: document.issuedAt })
  } catch (error) {
    shop.log('error', 'PDF not made', { document: document.id, error })
    return undefined
  }
}
