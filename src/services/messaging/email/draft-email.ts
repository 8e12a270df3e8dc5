import { found } from '../../../domain/core/errors'
import { Undeliverable } from '../../../domain/core/outbox'
import { publicAddressProblem } from '../../../domain/core/public-address'
import { ACCOUNT_LINKS } from '../../../domain/people/account-link'
import type { Message } from '../../core/outbox'
import { isReturnUrl } from '../../core/settings/return-origins'
import type { Shop } from '../../core/shop'
import { linkFor, linkToken, readAccount } from '../../people/accounts/account-links'
import { presentOwnOrder } from '../../sales/orders/present-order'
import { storedOrder } from '../../sales/orders/stored-order'
import type { AccountEmail, EmailContent, EmailDraft, EmailRequest } from './emails'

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

async function contentOf(shop: Shop, request: EmailRequest, message: Message): Promise<EmailContent> {
  if ('accountId' in request) return { ...request, link: await accountLink(shop, request, message) }
  if ('orderId' in request) {
    const order = found(await shop.db.read(storedOrder(request.orderId)), 'The order')
    return { ...request, order: presentOwnOrder(shop, order, await shop.settings()) }
  }
  return request
}

/** A link with a token must not travel in the clear because someone reached the shop over plain HTTP. */
function secured(origin: string): string {
  const https = origin.replace(/^http:/, 'https:')
  return publicAddressProblem(https) ? origin : https
}

export async function draftEmail(shop: Shop, message: Message): Promise<EmailDraft> {
  const { origin = shop.origin, returnUrl: wanted, ...details } = JSON.parse(message.payload)
  const settings = await shop.settings()
  // The merchant may have taken the site off the list since, and then the link leads to the shop's own page.
  const returnUrl = wanted && isReturnUrl(settings, wanted) ? wanted : undefined
  const content = await contentOf(shop, { ...details, returnUrl, template: message.topic }, message)
  const linkOrigin = secured(returnUrl ? new URL(returnUrl).origin : origin)
  return { content, settings, paths: shop.paths, origin: linkOrigin, project: shop.project }
}
