import { all } from '../../../db/read'
import { found } from '../../../domain/core/errors'
import { Undeliverable } from '../../../domain/core/outbox'
import { publicAddressProblem } from '../../../domain/core/public-address'
import { ACCOUNT_LINKS } from '../../../domain/people/account-link'
import { pdfNameOf } from '../../../domain/sales/documents'
import type { Attachment } from '../../../integrations/email-message'
import { storedLogo } from '../../catalog/images/stored-logo'
import type { Message } from '../../core/outbox'
import { isReturnUrl } from '../../core/settings/return-origins'
import type { Shop } from '../../core/shop'
import { linkFor, linkToken, readAccount } from '../../people/accounts/account-links'
import { documentLinks } from '../../sales/books/get-documents'
import { orderDocuments } from '../../sales/books/stored-document'
import { termsAt } from '../../sales/orders/past-terms'
import { presentOwnOrder } from '../../sales/orders/present-order'
import { storedOrder } from '../../sales/orders/stored-order'
import { carriedBy } from './document-emails'
import type { AccountEmail, CarriedDocument, EmailDraft, EmailRequest, MakePdf, OrderEmail } from './emails'

async function accountLink(
  shop: Shop,
  { template, accountId, returnUrl }: AccountEmail,
  message: Message,
): Promise<string> {
  const account = await shop.db.read(readAccount(template, 'id', accountId))
  if (account?.email !== message.recipient) throw new Undeliverable('The account is gone, or has another address now.')
  if (template === 'staff_invitation' && account.passwordHash)
    throw new Undeliverable('The invitation has been accepted.')
  if (message.queuedAt + ACCOUNT_LINKS[template].lifetimeMs <= shop.now()) {
    throw new Undeliverable('Its link ran out before it could be sent.')
  }
  if (!returnUrl) return linkFor(shop, template, account, message.queuedAt)
  const page = new URL(returnUrl)
  page.searchParams.set('token', linkToken(shop, template, account, message.queuedAt))
  return page.pathname + page.search + page.hash
}

// A request for payment takes the confirmation's place for an order that staff have made.
const CONFIRMATIONS = ['order_confirmation', 'payment_request']

type Contents = Pick<EmailDraft, 'content' | 'attachments'>

async function orderContents(shop: Shop, request: OrderEmail, makePdf?: MakePdf): Promise<Contents> {
  const stored = await shop.db.read(
    all({ order: storedOrder(request.orderId), documents: orderDocuments(request.orderId) }),
  )
  const order = presentOwnOrder(shop, found(stored.order, 'The order'), await shop.settings())
  const documents: CarriedDocument[] = []
  const attachments: Attachment[] = []
  for (const document of carriedBy(request, stored.documents)) {
    const { type, number } = document
    const bytes = await makePdf?.(shop, document)
    if (bytes) attachments.push({ name: pdfNameOf(document), type: 'application/pdf', bytes })
    documents.push({ type, number, url: documentLinks(shop.paths, document, order).url, isAttached: Boolean(bytes) })
  }
  const holdsTerms = (await shop.settings()).termsInConfirmation && CONFIRMATIONS.includes(request.template)
  const terms = holdsTerms ? await shop.db.read(termsAt(Date.parse(order.createdAt))) : undefined
  return { content: { ...request, order, documents, terms }, attachments }
}

async function contentsOf(shop: Shop, request: EmailRequest, message: Message, makePdf?: MakePdf): Promise<Contents> {
  if ('orderId' in request) return orderContents(shop, request, makePdf)
  const content = 'accountId' in request ? { ...request, link: await accountLink(shop, request, message) } : request
  return { content, attachments: [] }
}

/** A link with a token must not travel in the clear because someone reached the shop over plain HTTP. */
function secured(origin: string): string {
  const https = origin.replace(/^http:/, 'https:')
  return publicAddressProblem(https) ? origin : https
}

/** Without `makePdf`, the email links to its documents. */
export async function draftEmail(shop: Shop, message: Message, makePdf?: MakePdf): Promise<EmailDraft> {
  const { origin = shop.origin, returnUrl: wanted, ...details } = JSON.parse(message.payload)
  const loadLogo = shop.db.alongside(storedLogo())
  const settings = await shop.settings()
  // The merchant may have taken the site off the list since, and then the link leads to the shop's own page.
  const returnUrl = wanted && isReturnUrl(settings, wanted) ? wanted : undefined
  const contents = await contentsOf(shop, { ...details, returnUrl, template: message.topic }, message, makePdf)
  const linkOrigin = secured(returnUrl ? new URL(returnUrl).origin : origin)
  return { ...contents, settings, paths: shop.paths, origin: linkOrigin, project: shop.project, logo: await loadLogo() }
}
