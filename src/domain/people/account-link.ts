// The links in account emails are signed rather than stored, so that no table, backup or outbox holds one.
import { createHmac } from 'node:crypto'
import { sameSecret } from '../core/digest'
import { DAY_MS, HOUR_MS } from '../core/durations'

export const ACCOUNT_LINKS = {
  address_verification: { path: '/customers/verify', lifetimeMs: 3 * DAY_MS },
  customer_reset: { path: '/customers/password', lifetimeMs: HOUR_MS },
  staff_reset: { path: '/admin/password', lifetimeMs: HOUR_MS },
  staff_invitation: { path: '/admin/invitation', lifetimeMs: 7 * DAY_MS },
}

export type LinkPurpose = keyof typeof ACCOUNT_LINKS
export type Account = { id: string; email: string; passwordHash: string | null }
export type LinkSubject = { shopId: string; purpose: LinkPurpose; account: Account }

/** The signature covers the address and the password's hash, so a link dies as soon as either changes. */
export function signLink({ shopId, purpose, account }: LinkSubject, expiresAt: number, secret: string): string {
  const signed = JSON.stringify(['link', shopId, purpose, account.id, account.email, account.passwordHash, expiresAt])
  return [account.id, expiresAt, createHmac('sha256', secret).update(signed).digest('base64url')].join('.')
}

export function accountIdOf(token: string): string {
  return token.split('.')[0] ?? ''
}

export function isLiveLink(token: string, subject: LinkSubject, secrets: string[], now: number): boolean {
  const expiresAt = Number(token.split('.')[1])
  return expiresAt > now && secrets.some((secret) => sameSecret(token, signLink(subject, expiresAt, secret)))
}
