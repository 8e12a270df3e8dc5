import { PASSWORD } from './shop'
import { unescapeHtml } from './visitor'

export const BUYER = {
  email: 'ada@example.com',
  'shippingAddress.name': 'Ada Byron',
  'shippingAddress.line1': '1 Main Street',
  'shippingAddress.city': 'Springfield',
  'shippingAddress.region': 'IL',
  'shippingAddress.postalCode': '62701',
  'shippingAddress.country': 'US',
}

const mainOf = (page) => /<main.*<\/main>/s.exec(page.text)?.[0] ?? ''

/** What a person reads in a page's main part. */
export function textOf(page) {
  return unescapeHtml(mainOf(page).replace(/<select.*?<\/select>|<[^>]+>/gs, ' ')).replace(/\s+/g, ' ')
}

/** What a browser would send for the inputs and selects of a page with one form. */
export function fieldsOf(page) {
  const fields = {}
  for (const [tag] of mainOf(page).matchAll(/<input[^>]*>|<select.*?<\/select>/gs)) {
    const name = / name="([^"]+)"/.exec(tag)?.[1]
    const chosen = tag.startsWith('<select') ? (/<option[^>]* selected[^>]*>/.exec(tag)?.[0] ?? '') : tag
    const isUnchecked = /type="(?:radio|checkbox)"/.test(tag) && !/ checked/.test(tag)
    if (name && !isUnchecked) fields[name] = unescapeHtml(/ value="([^"]*)"/.exec(chosen)?.[1] ?? '')
  }
  return fields
}

export function addToCart(visitor, { variantId }, quantity = 1) {
  return visitor.post(`${visitor.shop.basePath}/cart/lines`, { variantId, quantity })
}

/** Sends a checkout page's form as it stands, with some fields typed in. */
export function sendCheckout(visitor, page, typed = {}) {
  return visitor.post(`${visitor.shop.basePath}/checkout`, { ...fieldsOf(page), ...typed })
}

export async function openCheckout(visitor, product, quantity = 1) {
  await addToCart(visitor, product, quantity)
  return visitor.get(`${visitor.shop.basePath}/checkout`)
}

/** Gives the address of the order's page. */
export async function buyInShop(visitor, product, typed = {}) {
  const reply = await sendCheckout(visitor, await openCheckout(visitor, product), { ...BUYER, ...typed })
  if (reply.status !== 303) throw new Error(`The checkout answered ${reply.status}: ${textOf(reply)}`)
  return reply.location
}

export async function registered(shop, email = 'ada@example.com', name = 'Ada Byron') {
  const visitor = shop.visitor()
  await visitor.post(`${shop.basePath}/customers/add`, { name, email, password: PASSWORD })
  return visitor
}

export function signIn(visitor, email = 'ada@example.com', password = PASSWORD) {
  return visitor.post(`${visitor.shop.basePath}/customers/login`, { email, password })
}

/** Unlike the API, a page takes only an address that its country would. */
export const FULL_ADDRESS = {
  name: 'Ada Byron',
  line1: '1 Main Street',
  city: 'Springfield',
  region: 'IL',
  postalCode: '62701',
  country: 'US',
}
