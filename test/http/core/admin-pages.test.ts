// Walks the admin by its own links, in a shop that has one of everything and markup in every text.
import { expect, it } from 'vitest'
import { decodeEntities } from '../../../src/domain/core/html'
import { fillIn } from '../../support/admin'
import { buy, pay } from '../../support/buying'
import { png } from '../../support/pictures'
import { newShop, PASSWORD } from '../../support/shop'

const MARKUP = `"'</textarea></title><img src=x onerror=alert(1)>`
const BASE = '/webstore'
const IN_ADMIN = new RegExp(`^${BASE}/(?:admin(?!/assets|/exports)|market/(?:products/add|update/stock))`)

async function furnishedShop() {
  const shop = await newShop({ BASE_PATH: BASE })
  const category = MARKUP.replaceAll('>', '')
  await shop.api.patch('/settings', {
    name: MARKUP,
    tagline: MARKUP,
    address: MARKUP,
    taxId: MARKUP,
    paymentInstructions: MARKUP,
  })
  const variant = { unitPrice: 1000, unitsInStock: 5, sku: MARKUP, barcode: MARKUP, options: { [MARKUP]: MARKUP } }
  const product = await shop.create('/products', {
    name: MARKUP,
    manufacturer: MARKUP,
    tags: [MARKUP],
    categories: [category],
    variants: [variant],
  })
  const [{ id: variantId }] = product.variants
  await shop.operator().post(`${BASE}/admin/products/${product.id}/images`, { file: new File([png(4, 3)], 'a.png') })
  const address = { name: MARKUP, line1: MARKUP, city: MARKUP, country: 'US' }
  await shop.create('/stock/adjustments', { variantId, delta: 1, reason: MARKUP })
  await shop.create('/tax-rates', { name: MARKUP, country: 'US', percent: 10 })
  await shop.create('/shipping-methods', { name: MARKUP, price: 100 })
  await shop.create('/discounts', { code: MARKUP, type: 'percent', percent: 10, productIds: [product.id] })
  await shop.create('/automatic-discounts', { name: MARKUP, type: 'percent', percent: 5, productIds: [product.id] })
  await shop.create('/sales', { name: MARKUP, percent: 5, productIds: [product.id] })
  await shop.create('/customers', { name: MARKUP, email: 'ada@example.com', addresses: [address] })
  await shop.create('/pages', { title: MARKUP, body: MARKUP })
  await shop.create('/api-keys', { name: MARKUP, scopes: ['stock:read'] })
  const order = await buy(shop, [[{ variantId }, 2]], { shippingAddress: address, note: MARKUP, discountCode: MARKUP })
  await pay(shop, order, 100)
  await shop.create(`/orders/${order.id}/notes`, { note: MARKUP })
  await shop.create(`/orders/${order.id}/fulfillments`, {
    lines: [{ lineId: order.lines[0].id, quantity: 1 }],
    carrier: MARKUP,
    trackingNumber: MARKUP,
  })
  return shop
}

function addressesOn({ text }, attribute) {
  return [...text.matchAll(new RegExp(` (?:${attribute})="([^"#]+)`, 'g'))].map(([, address]) =>
    decodeEntities(address),
  )
}

/** Each page that can be reached from the dashboard, by its path. */
async function walk(visitor) {
  const pages = new Map([[`${BASE}/admin`, undefined]])
  for (const path of pages.keys()) {
    const page = await visitor.get(path)
    pages.set(path, page)
    for (const [link] of addressesOn(page, 'href').map((address) => address.split('?'))) {
      if (IN_ADMIN.test(link) && !pages.has(link)) pages.set(link, undefined)
    }
  }
  return pages
}

const postsOn = (page) =>
  [...page.text.matchAll(/<form method="post" action="([^"?]+)/g)]
    .map(([, action]) => action)
    .filter((action) => !/logout|account/.test(action))
const failing = (pages, isFine) =>
  [...pages].filter(([, page]) => !isFine(page)).map(([path, { status }]) => `${path} ${status}`)

it('keeps every address under BASE_PATH and all markup as text, and lets no guest in', async () => {
  const shop = await furnishedShop()
  const owner = await shop.signedInStaff()
  await shop.api.patch(`/staff/${owner.member.id}`, { name: MARKUP })
  const pages = await walk(owner)
  expect(pages.size).toBeGreaterThan(40)
  expect(failing(pages, ({ status }) => status === 200)).toEqual([])
  const asHtml = [...pages].filter(([, { headers }]) => !headers.get('Content-Type').startsWith('text/csv'))
  expect(failing(asHtml, ({ text }) => !text.includes('<img src=x') && !/ style=|undefined|NaN/.test(text))).toEqual([])
  expect(
    failing(pages, (page) =>
      addressesOn(page, 'href|action|src').every((address) => !address.startsWith('/') || address.startsWith(BASE)),
    ),
  ).toEqual([])

  const guest = shop.visitor()
  const posts = new Set([...pages.values()].flatMap(postsOn))
  const replies = await Promise.all([
    ...[...pages.keys()].map((path) => guest.get(path)),
    ...[...posts].map((path) => guest.post(path)),
  ])
  expect(new Set(replies.map(({ location }) => location?.split('?')[0]))).toEqual(new Set([`${BASE}/admin/login`]))
  expect((await fillIn(owner, `${BASE}/market/products/add`, { name: 'A', unitPrice: '1' })).location).toBe(
    `${BASE}/market/products`,
  )
})

// The manager comes last, because the forms that it may send delete things.
const MAY_POST_TO = {
  read_only: /^$/,
  fulfillment: /\/stock|\/fulfill$|\/fulfillments\/|\/orders\/tracking$/,
  manager: /^(?!.*(?:staff|api-keys|webhooks|backup))/,
}

it('offers each role only pages that it may open, and takes only its own forms', async () => {
  const shop = await furnishedShop()
  await shop.create('/staff', { email: 'first@example.com', role: 'owner', password: PASSWORD })
  const posts = [...new Set([...(await walk(shop.operator())).values()].flatMap(postsOn))]
  for (const [role, mayPostTo] of Object.entries(MAY_POST_TO)) {
    const member = await shop.signedInStaff(role)
    expect(
      failing(await walk(member), ({ status }) => status === 200),
      role,
    ).toEqual([])
    const forbidden = []
    for (const path of posts) if ((await member.post(path)).status === 403) forbidden.push(path)
    expect(forbidden, role).toEqual(posts.filter((path) => !mayPostTo.test(path)))
  }
})
