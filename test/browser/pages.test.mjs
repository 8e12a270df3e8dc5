import { expect, it } from 'vitest'
import { OPERATOR_KEY } from '../support/built-worker.mjs'
import { crawl } from './crawl.mjs'
import { inspector } from './inspect.mjs'
import { CUSTOMER, MARKUP, OWNER } from './seed.mjs'
import { addAndViewCart, api, fill, mainText, press, shop, signIn, withBrowser } from './visit.mjs'

const newVisit = withBrowser()

const isAdmin = (path) => /^\/(?:admin|market\/(?:products\/add|update))/.test(path)
const orderPath = ({ id, token }) => `/orders/${id}?token=${token}`

async function inspectedVisit() {
  const visit = await newVisit()
  return { visit, ...visit, ...inspector(visit) }
}

function reportHeaviest(weights) {
  const [name, bytes] = [...weights].sort(([, a], [, b]) => b - a)[0]
  console.log(`The heaviest of ${weights.size} shop pages is ${name}, at ${bytes} bytes gzipped.`)
}

it('finds each kind of fault on a page that has them all', async () => {
  const { page, faults, inspect } = await inspectedVisit()
  const noise = Array.from({ length: 2000 }, () => crypto.randomUUID()).join('')
  const body = `<div class=shop><input><b data-typed>${noise}</b><script>console.error('oops')</script></div>`
  await page.route('**/faulty', (route) => route.fulfill({ contentType: 'text/html', body: `${body}<hr width=400>` }))
  await page.goto('/faulty')
  await inspect()
  for (const fault of ['logged oops', 'label at 1', 'scrolls sideways', 'typed markup', 'weighs']) {
    expect(faults.join('\n')).toContain(fault)
  }
})

it("finds no fault on a guest's pages", async () => {
  const { visit, page, faults, open, weights } = await inspectedVisit()
  const proForma = orderPath(shop.orders[1]).replace('?', '/invoice?')
  const first = ['/', shop.product.url, shop.ownPage.url, orderPath(shop.orders[2]), proForma, '/api/v1/docs']
  const kinds = await crawl(visit, { open }, first, (path) => !isAdmin(path))
  expect(kinds).toEqual(expect.arrayContaining(['/market/products/*', '/cart', '/customers/add', '/orders/*/invoice']))

  await open(`${shop.product.url}?variant=${shop.product.variants[1].id}`, 'sold out')
  expect(await mainText(page)).toContain(MARKUP)
  const { data } = await api('/products?limit=250')
  await open(data.toSorted((a, b) => b.images.length - a.images.length)[0].url, 'gallery')
  await open('/market/products?inStock=true&minPrice=5&sort=price&lang=de', 'filtered, in German')
  await open(`/market/products?q=${encodeURIComponent(`nothing ${MARKUP}`)}&lang=zh`, 'no results, in Chinese')
  await open(`${orderPath(shop.orders[0])}&lang=en`, 'canceled order')
  await open(orderPath(shop.orders[1]), 'unpaid order')
  expect(await open('/nowhere')).toBe(404)
  reportHeaviest(weights)
  expect(faults).toEqual([])
})

it("finds no fault on a customer's pages, or in a checkout that is refused", async () => {
  const { visit, page, faults, open, inspect, weights } = await inspectedVisit()
  await signIn(page, '/customers/login', CUSTOMER)
  await page.goto(shop.product.url)
  await addAndViewCart(page)
  await inspect('filled cart')
  await open('/checkout')

  await fill(page, { 'Discount code': MARKUP, 'Note for the shop (optional)': MARKUP })
  await page.getByLabel('Use a different billing address').check()
  await press(page, 'Apply')
  await inspect('checkout with an error')
  expect(await page.getByLabel('Note for the shop').inputValue()).toBe(MARKUP)
  await fill(page, { 'Discount code': 'TEN' })
  await press(page, /^Buy now/)
  await inspect('checkout with a changed total')
  await page.getByLabel('Use a different billing address').uncheck()
  await page.getByLabel('Bank transfer').check()
  await press(page, /^Buy now/)
  expect(await mainText(page)).toContain('Thank you')

  const kinds = await crawl(visit, { open }, ['/customers/account'], (path) => path.startsWith('/customers/account'))
  expect(kinds).toContain('/customers/account/addresses/*')
  await page.goto(shop.product.url)
  await addAndViewCart(page)
  await page.getByRole('spinbutton').fill('999')
  await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')])
  await inspect('cart with too many')
  expect(await mainText(page)).toMatch(/Only \d+ left/)
  reportHeaviest(weights)
  expect(faults).toEqual([])
})

it('finds no fault on the pages of the admin', async () => {
  const { visit, page, faults, open, inspect } = await inspectedVisit()
  await crawl(visit, { open }, ['/admin/login'], (path) => /^\/admin\/(?:login|reset)/.test(path))
  await signIn(page, '/admin/login', OWNER)
  const orders = [`/admin/orders/${shop.orders[2].id}`, `/admin/orders/${shop.orders[1].id}/payment`]
  const kinds = await crawl(visit, { open }, ['/admin', `/admin/products/${shop.product.id}`, ...orders], isAdmin)
  console.log(`Inspected ${kinds.length} kinds of admin page.`)
  expect(kinds).toEqual(expect.arrayContaining(['/market/products/add', '/admin/orders/*/refund', '/admin/audit']))

  for (const { id, status } of shop.imports) await open(`/admin/imports/${id}`, `import that is ${status}`)
  await page.goto('/market/products/add')
  await fill(page, { Name: MARKUP })
  await page.locator('[name=unitPrice]').fill(MARKUP)
  await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')])
  await inspect('form with an error')
  expect(await page.locator('[name=unitPrice][aria-invalid]').inputValue()).toBe(MARKUP)
  expect(await open('/admin/nowhere')).toBe(404)
  expect(faults).toEqual([])
})

/** Without an email provider, a local shop shows its messages in the admin. */
async function linkSentTo(email) {
  const { id } = (await api('/outbox')).data.find(({ recipient }) => recipient === email)
  const message = await fetch(`${shop.url}/admin/outbox/${id}`, {
    headers: { Authorization: `Bearer ${OPERATOR_KEY}` },
  })
  return /href="([^"]+token=[^"]+)"/.exec(await message.text())[1]
}

it('finds no fault on the pages that no other page links to', async () => {
  const { page, faults, open } = await inspectedVisit()
  await page.route('**/admin/setup', (route) => route.fulfill({ contentType: 'text/html', body: shop.setUpPage }))
  await open('/admin/setup')
  expect(await mainText(page)).toContain('ADMIN_API_KEY')

  await api('/staff/invitations', { email: 'new@example.com', role: 'manager' })
  await api('/customers', { email: 'forgetful@example.com' })
  await page.request.post('/customers/reset', { form: { email: 'forgetful@example.com' } })
  for (const email of ['new@example.com', 'forgetful@example.com']) {
    await open(await linkSentTo(email), `link sent to ${email}`)
    expect(await page.getByLabel('Email').inputValue()).toBe(email)
  }
  expect(faults).toEqual([])
})
