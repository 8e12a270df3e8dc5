// What the index of orders holds, and the questions that are put to it.
import { toSearchQuery, toSearchText } from '../catalog/search-text'
import type { Address } from '../core/address'
import { readableEmail } from '../core/email-address'

type Findable = {
  createdAt: number
  importedName?: string | null
  email: string
  shippingAddress: Address
  billingAddress: Address | null
  lines: { name: string; sku: string | null }[]
  fulfillments: { trackingNumber: string | null }[]
}

/** The columns of `order_search`. */
export type OrderWords = [names: string, email: string, goods: string, parcels: string, phones: string, month: string]

const FEWEST_PHONE_DIGITS = 4
const MOST_PHONE_DIGITS = 20
const FEWEST_NATIONAL_DIGITS = 7
const MOST_MONTHS = 36

function distinct(texts: string[]): string {
  return [...new Set(texts)].filter(Boolean).join(' ')
}

/** Without the zeros that are dialed only at home, or only from abroad. */
function phoneDigits(phone: string): string {
  return phone.normalize('NFKC').replace('(0)', '').replace(/\D/g, '').replace(/^0+/, '').slice(0, MOST_PHONE_DIGITS)
}

/** The index finds the starts of words, so holding each ending lets it find any part of a number. */
function endingsOf(digits: string, shortest: number): string[] {
  return Array.from({ length: digits.length - shortest + 1 }, (_, start) => digits.slice(start))
}

/** `AB-12` is also found as `ab12`. */
function codeForms(code: string | null): string[] {
  const words = toSearchText(code)
  return [words, words.replaceAll(' ', '')]
}

/** Müller is `muller` to some and `mueller` to others. */
function nameForms(name: string): string[] {
  return [toSearchText(name), toSearchText(name.normalize('NFC').replace(/[äöü]/gi, '$&e'))]
}

function monthOf(time: number): number {
  const date = new Date(time)
  return date.getUTCFullYear() * 12 + date.getUTCMonth()
}

export function wordsOfOrder(order: Findable): OrderWords {
  const addresses = [order.shippingAddress, order.billingAddress].filter((address) => address !== null)
  return [
    distinct(addresses.flatMap(({ name, company }) => [...nameForms(name), ...(company ? nameForms(company) : [])])),
    toSearchText(readableEmail(order.email)),
    distinct([
      ...order.lines.flatMap(({ name, sku }) => [toSearchText(name), ...codeForms(sku)]),
      ...codeForms(order.importedName ?? null),
    ]),
    distinct(order.fulfillments.flatMap(({ trackingNumber }) => codeForms(trackingNumber))),
    distinct(addresses.flatMap(({ phone }) => endingsOf(phoneDigits(phone ?? ''), FEWEST_PHONE_DIGITS))),
    String(monthOf(order.createdAt)),
  ]
}

function phoneQueries(typed: string): string[] {
  const digits = /^[\d\s\p{Pd}+()./]+$/u.test(typed.normalize('NFKC')) ? phoneDigits(typed) : ''
  if (digits.length < FEWEST_PHONE_DIGITS) return []
  // The buyer may have left out a country code, which has up to three digits.
  const national = endingsOf(digits, FEWEST_NATIONAL_DIGITS).slice(1, 4)
  return [`phones: "${digits}"*`, ...national.map((number) => `phones: "${number}"`)]
}

/** Lets the index skip the matches of other months. The exact times are still to be checked. */
function monthQueries({ start, end }: { start: number; end: number }): string[] {
  const [first, last] = [monthOf(start), monthOf(end)]
  if (last < first || last - first >= MOST_MONTHS) return []
  return [`month: (${Array.from({ length: last - first + 1 }, (_, later) => `"${first + later}"`).join(' OR ')})`]
}

/** An FTS5 query for orders by name, product, SKU, tracking number or phone. */
export function toOrderSearch(typed: string, placed: { start: number; end: number }): string {
  const [, joined] = codeForms(typed)
  const ways = [
    `{names goods parcels}: (${toSearchQuery(typed)})`,
    `{goods parcels}: "${joined}"`,
    ...phoneQueries(typed),
  ]
  return [`(${ways.join(' OR ')})`, ...monthQueries(placed)].join(' AND ')
}

/** An FTS5 query for orders by the words of the buyer's name and email address. */
export function toBuyerSearch(typed: string): string {
  return `{names email}: (${toSearchQuery(typed)})`
}
