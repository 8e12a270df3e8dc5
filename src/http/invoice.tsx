import type { Order } from '../services/sales/orders/schemas'
import type { Language } from '../views/languages'
import { InvoiceDocument } from '../views/shop/buying/invoice'
import type { Context } from './context'
import { renderDocument } from './render'

export function renderInvoice(c: Context, order: Order, back: string, language: Language): Promise<Response> {
  return renderDocument(c, <InvoiceDocument order={order} back={back} />, language)
}
