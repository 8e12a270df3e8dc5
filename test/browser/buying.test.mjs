import { expect, it } from 'vitest'
import { MARKUP, OWNER } from './seed.mjs'
import { addAndViewCart, api, DESKTOP, fill, mainText, PHONE, press, signIn, withBrowser } from './visit.mjs'

const newVisit = withBrowser()

async function addMug(name) {
  const variant = (Color, unitPrice) => ({ options: { Color }, unitPrice, unitsInStock: 10 })
  return api('/products', { name, variants: [variant('White', 1000), variant('Blue', 2000)] })
}

async function fillCart(page, name, hasScript) {
  await page.goto('/')
  if (page.viewportSize().width === PHONE.viewport.width) await page.getByRole('button', { name: 'Search' }).tap()
  await page.getByPlaceholder('Search products').fill(name)
  await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')])
  await press(page, name, 'link')
  await page.getByRole('link', { name: 'Blue', exact: true }).click()
  await page.waitForURL(/variant=/)
  await addAndViewCart(page, hasScript)
  await press(page, /^One more/)
}

async function checkOut(page, hasScript, payment = 'Bank transfer') {
  await press(page, 'Check out', 'link')
  await fill(page, { Email: 'grace@example.com', 'Full name': MARKUP, Address: 'Ring 1', City: 'Köln' })
  await page.getByLabel('Country').first().selectOption({ label: 'Germany' })
  if (!hasScript) await press(page, 'Show the fields for this country')
  await fill(page, { 'Postal code': '50667' })
  await page.getByLabel('Courier').check()
  if (hasScript) await expect.poll(() => mainText(page)).toContain('Buy now for $65.45')
  await page.getByLabel(payment).check()
  await fill(page, { 'Discount code': 'ten' })
  await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')])
  // (2 × 20.00 − 10% + 15.00 shipping) + 19% tax
  await press(page, 'Buy now for $60.69')
}

async function fulfillAndRefund(page, number) {
  await signIn(page, '/admin/orders', OWNER)
  await press(page, `#${number}`, 'link')
  await press(page, 'Record payment', 'link')
  await press(page, 'Record payment')
  await press(page, /^Fulfill/, 'link')
  await fill(page, { Carrier: MARKUP, 'Tracking number': 'ZX81' })
  await press(page, 'Fulfill items')
  await press(page, 'Refund', 'link')
  await fill(page, { 'Quantity, of 2': '1' })
  await page.getByLabel('Put shipped items back in stock').check()
  await press(page, "Review the items' refund")
  await press(page, /^Refund /)
}

it.each([
  ['phone', 'with', PHONE],
  ['phone', 'without', PHONE],
  ['desktop', 'with', DESKTOP],
  ['desktop', 'without', DESKTOP],
])('buys on a %s %s JavaScript, and staff fulfill and refund the order', async (device, script, screen) => {
  const javaScriptEnabled = script === 'with'
  const [buyer, staff] = [
    await newVisit({ ...screen, javaScriptEnabled }),
    await newVisit({ ...screen, javaScriptEnabled }),
  ]
  const mug = await addMug(`Mug ${device} ${script}`)

  await fillCart(buyer.page, mug.name, javaScriptEnabled)
  if (javaScriptEnabled) expect(await buyer.page.locator('.cart-count').innerText()).toBe('2')
  await checkOut(buyer.page, javaScriptEnabled)
  const confirmation = await mainText(buyer.page)
  expect(confirmation).toContain('$60.69 to pay')
  expect(confirmation).toContain(`${MARKUP} Ring 1 50667 Köln Germany`)

  await fulfillAndRefund(staff.page, /Order #(\d+)/.exec(confirmation)[1])
  await buyer.page.reload()
  expect(await mainText(buyer.page)).toMatch(/Partly refunded Shipped.*ZX81.*Refunded \$21\.42/)
  expect(await api(`/variants/${mug.variants[1].id}`)).toMatchObject({ unitsInStock: 9, unitsInOrder: 0 })
  expect([...buyer.faults, ...staff.faults]).toEqual([])
})

it("turns back from the Stripe stand-in's page, and pays at the second try", async () => {
  const { page, faults } = await newVisit()
  await fillCart(page, (await addMug('Mug by card')).name)
  await checkOut(page, true, 'Card or wallet')
  await page.goto('/cart')
  await press(page, 'View or cancel the unpaid order', 'link')
  await press(page, 'Pay now')
  await page.getByRole('button', { name: 'Pay' }).click()
  await page.waitForURL(/\/orders\/\w+\?token=/)
  expect(await mainText(page)).toMatch(/Thank you.*Paid \$60\.69/)
  expect(faults).toEqual([])
})

it('adds without leaving the page, and counts a double click once', async () => {
  const { page, faults } = await newVisit(PHONE)
  const mug = await addMug('Mug twice')
  await page.goto(mug.url)
  const [button, count] = [page.getByRole('button', { name: 'Add to cart' }), page.locator('.cart-count')]

  await button.dblclick({ delay: 60 })
  await expect.poll(() => page.getByRole('status').innerText()).toBe('Added to your cart.')
  await page.locator('.buy:not([aria-busy])').waitFor()
  expect(await count.innerText()).toBe('1')
  await button.click()

  await expect.poll(() => count.innerText()).toBe('2')
  expect((await page.locator('.buy').boundingBox()).height).toBeLessThan(PHONE.viewport.height / 5)
  await page.getByRole('link', { name: 'Change options' }).click()
  const [options, bar] = await Promise.all(['.options', '.buy'].map((part) => page.locator(part).boundingBox()))
  expect(options.y + options.height).toBeLessThan(bar.y)
  expect([new URL(page.url()).pathname, faults]).toEqual([mug.url, []])
})

it.each([true, false])(
  'keeps a half-filled checkout through a visit to the cart (JavaScript: %s)',
  async (hasScript) => {
    const { page, faults } = await newVisit({ ...DESKTOP, javaScriptEnabled: hasScript })
    await fillCart(page, (await addMug(`Mug typed ${hasScript}`)).name, hasScript)
    await press(page, 'Check out', 'link')
    await fill(page, { Email: 'grace@', City: 'Köln' })

    await (hasScript ? page.goto('/cart') : press(page, 'Back to the cart'))
    await press(page, 'Check out', 'link')

    const values = ['Email', 'City'].map((label) => page.getByLabel(label, { exact: true }).first().inputValue())
    expect([await Promise.all(values), faults]).toEqual([['grace@', 'Köln'], []])
  },
)
