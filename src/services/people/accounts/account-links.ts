import { type Name, sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'
import { guard, type Statement } from '../../../db/statement'
import { refused, type ShopError } from '../../../domain/core/errors'
import {
  ACCOUNT_LINKS,
  type Account,
  accountIdOf,
  isLiveLink,
  type LinkPurpose,
  signLink,
} from '../../../domain/people/account-link'
import { commit } from '../../core/commit'
import { event } from '../../core/events'
import { limitRate } from '../../core/limit-rate'
import { requireReturnUrl } from '../../core/settings/return-origins'
import type { Shop } from '../../core/shop'
import { countAttempt } from './count-attempt'

export type LinkOptions = {
  language?: string
  /** A page of another site, which the link opens in the place of the shop's own. */
  returnUrl?: string
}

declare module '../../core/events' {
  interface Events {
    /** The link itself is made when its email is sent, so that no token is stored. */
    'account.link_requested': { purpose: LinkPurpose; accountId: string; email: string } & LinkOptions
  }
}

const EMAILS_PER_WINDOW = { fromOneClient: 3, fromAllClients: 6 }

const tableOf = (purpose: LinkPurpose): Name => sql.identifier(purpose.startsWith('staff_') ? 'staff' : 'customers')

export function deadLink(): ShopError {
  return refused('link_expired', 'This link has expired or has already been used.')
}

export function readAccount(purpose: LinkPurpose, column: 'id' | 'email', value: string): Read<Account | undefined> {
  return selectRaw<Account>(
    sql`SELECT id, email, password_hash AS passwordHash FROM ${tableOf(purpose)} WHERE ${sql.identifier(column)} = ${value}`,
  ).map(([account]) => account)
}

export function linkToken(shop: Shop, purpose: LinkPurpose, account: Account, issuedAt: number): string {
  const expiresAt = issuedAt + ACCOUNT_LINKS[purpose].lifetimeMs
  return signLink({ shopId: shop.id, purpose, account }, expiresAt, shop.config.cookieSecrets[0])
}

/** The link's address without the shop's origin. */
export function linkFor(shop: Shop, purpose: LinkPurpose, account: Account, issuedAt: number): string {
  return shop.paths.to(ACCOUNT_LINKS[purpose].path, { token: linkToken(shop, purpose, account, issuedAt) })
}

/** Undefined unless the link is genuine, in time and unused. */
export async function accountOfLink(shop: Shop, purpose: LinkPurpose, token: string): Promise<Account | undefined> {
  const account = await shop.db.read(readAccount(purpose, 'id', accountIdOf(token)))
  const subject = account && { shopId: shop.id, purpose, account }
  return subject && isLiveLink(token, subject, shop.config.cookieSecrets, shop.now()) ? account : undefined
}

/** Of two uses of a link at once, this stops the second. */
export function linkUnused(purpose: LinkPurpose, { id, email, passwordHash }: Account): Statement {
  const unchanged = sql`SELECT email = ${email} AND password_hash IS ${passwordHash} FROM ${tableOf(purpose)} WHERE id = ${id}`
  return guard(unchanged, deadLink)
}

type LinkRequest = { purpose: Exclude<LinkPurpose, 'staff_invitation'>; email: string } & LinkOptions

/** Answers alike whether or not the address has an account, and cannot be used to flood a mailbox. */
export async function emailLink(
  shop: Shop,
  { purpose, email, language, returnUrl }: LinkRequest,
  client: string,
): Promise<void> {
  await limitRate(shop, 'email', client)
  if (returnUrl) requireReturnUrl(await shop.settings(), 'returnUrl', returnUrl)
  await countAttempt(shop, `${purpose} ${email}`, client, EMAILS_PER_WINDOW)
  const account = await shop.db.read(readAccount(purpose, 'email', email))
  // A reset must not revive an invitation that has run out.
  const isEligible = account && (purpose !== 'staff_reset' || account.passwordHash)
  // The round trip is made either way, so that the time taken does not tell who has an account.
  await commit(shop, {
    statements: isEligible
      ? [event('account.link_requested', { purpose, accountId: account.id, email, language, returnUrl })]
      : [sql`SELECT 1`],
    audit: null,
    result: null,
    changesCatalog: false,
  })
}
