import { and, gte, lte, sql } from 'drizzle-orm'
import { documents } from '../../../db/schema/books'
import { can, requireScope } from '../../../domain/core/access'
import { found } from '../../../domain/core/errors'
import type { Paths } from '../../../domain/core/paths'
import { toTimestamp } from '../../core/fields'
import { decodeCursor, type Page, toPage } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { type Buyer, getOrder, getOwnOrder, loadOwnOrder } from '../orders/get-order'
import type { Order } from '../orders/schemas'
import type { DocumentQuery, IssuedDocument } from './document-schemas'
import { documentsByDay, orderDocuments, POSITION, type StoredDocument, storedDocument } from './stored-document'

/** Whom a link is for. A customer who is signed in needs no token. */
export type Reader = 'staff' | { token?: string }

export type DocumentLinks = Pick<IssuedDocument, 'url' | 'pdfUrl'>

export function documentLinks(paths: Paths, { id, orderId }: StoredDocument, reader: Reader): DocumentLinks {
  const [page, token] =
    reader === 'staff' ? [`/admin/documents/${id}`] : [`/orders/${orderId}/documents/${id}`, reader.token]
  return { url: paths.to(page, { token }), pdfUrl: paths.to(`${page}/pdf`, { token }) }
}

export function presentDocument(paths: Paths, document: StoredDocument, reader: Reader): IssuedDocument {
  const { id, type, number, orderId, orderNumber, issuedAt, day, total } = document
  const { corrects, seller, buyer, taxedIn, currency, pricesIncludeTax, lines, taxes, tax } = document.content
  const { exemption, buyerVatId, breakdown, inShopCurrency } = document.content
  return {
    ...{ id, type, number, orderId, orderNumber, issuedAt: toTimestamp(issuedAt), day },
    ...{ corrects, seller, buyer, taxedIn, currency, pricesIncludeTax, lines, taxes, tax, total },
    ...{ exemption, buyerVatId, breakdown, inShopCurrency },
    ...documentLinks(paths, document, reader),
  }
}

export type OrderWithDocuments = { order: Order; documents: StoredDocument[]; reader: Reader }

/** For staff, for the customer who placed the order, or for whoever has its token. */
export async function getOrderDocuments(shop: Shop, id: string, token?: string): Promise<OrderWithDocuments> {
  const customerId = shop.actor.type === 'customer' ? shop.actor.id : undefined
  const isBuyer = (token || customerId) && !can(shop.actor, 'orders:read')
  if (!isBuyer) requireScope(shop.actor, 'orders:read')
  const load = shop.db.alongside(orderDocuments(id))
  if (!isBuyer) return { order: await getOrder(shop, id), documents: await load(), reader: 'staff' }
  const { token: key, ...order } = await getOwnOrder(shop, id, { token, customerId })
  return { order, documents: await load(), reader: { token: key } }
}

export async function listOrderDocuments(shop: Shop, id: string, token?: string): Promise<IssuedDocument[]> {
  const { documents, reader } = await getOrderDocuments(shop, id, token)
  return documents.map((document) => presentDocument(shop.paths, document, reader))
}

export async function loadDocument(shop: Shop, id: string): Promise<StoredDocument> {
  return found(await shop.db.read(storedDocument(id)), 'The document')
}

export async function loadOwnDocument(shop: Shop, orderId: string, id: string, buyer: Buyer): Promise<StoredDocument> {
  const load = shop.db.alongside(storedDocument(id))
  await loadOwnOrder(shop, orderId, buyer)
  const document = await load()
  return found(document?.orderId === orderId ? document : undefined, 'The document')
}

/** Oldest first, as an accountant files them. */
export async function listDocuments(shop: Shop, query: DocumentQuery): Promise<Page<IssuedDocument>> {
  const { from = '', to = '9999', type, limit } = query
  const [day, position] = decodeCursor(query.cursor, 'string', 'number') ?? ['', 0]
  const wanted = and(
    gte(documents.day, sql`max(${day}, ${from})`),
    lte(documents.day, to),
    sql`(+${documents.day} > ${day} OR +${POSITION} > ${position})`,
    // The plus sign keeps the type from choosing the index.
    type && sql`+${documents.type} = ${type}`,
  )
  return toPage(
    await shop.db.read(documentsByDay(wanted, limit + 1)),
    limit,
    (last) => [last.day, last.position],
    (document) => presentDocument(shop.paths, document, 'staff'),
  )
}
