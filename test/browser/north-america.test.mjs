import { expect, it, onTestFinished } from 'vitest'
import { startWorker } from '../support/built-worker.mjs'
import { PASSWORD } from './seed.mjs'
import { addAndViewCart, DESKTOP, fill, mainText, PHONE, press, withBrowser } from './visit.mjs'

const newVisit = withBrowser()

const choose = (page, label, option) => page.getByLabel(label, { exact: true }).first().selectOption({ label: option })

/** An empty shop that has been through first-run, with one product. */
async function openShop({ country, region, timeZone, ...place }, unitPrice) {
  const shop = await startWorker()
  onTestFinished(() => shop.stop())
  const { page: admin, faults } = await newVisit({ ...DESKTOP, baseURL: shop.url })
  await admin.goto('/admin')
  await fill(admin, { 'Admin key': shop.key, 'Your name': 'Owner', Email: 'owner@example.com', Password: PASSWORD })
  await press(admin, 'Create account')
  await choose(admin, 'Country', country)
  await choose(admin, 'State or province', region)
  await choose(admin, 'Time zone', timeZone)
  await fill(admin, place)
  await press(admin, 'Save and continue')
  const created = await shop.api('/products', { json: { name: 'Stool', variants: [{ unitPrice, unitsInStock: 5 }] } })
  return { admin, faults, baseURL: shop.url, product: await created.json() }
}

async function shipOnlyTo(admin, list, place, price) {
  await admin.goto('/admin/shipping-methods/new')
  await fill(admin, { Name: 'Post' })
  await admin.getByLabel(/^Price/).fill(price)
  await admin.locator('summary', { hasText: list }).click()
  await admin.getByRole('checkbox', { name: place, exact: true }).check()
  await press(admin, 'Add shipping method')
  await press(admin, 'Delete free shipping')
}

async function checkOutThree(page, product, hasScript) {
  await page.goto(product.url)
  await fill(page, { Quantity: '3' })
  await addAndViewCart(page, hasScript)
  await press(page, 'Check out', 'link')
  await fill(page, {
    Email: 'buyer@example.com',
    'Full name': 'Buyer',
    'Company (optional)': 'Acme',
    Address: '5 Main',
  })
}

/** Takes the payment, ships, and refunds one unit. Gives the words of what the accountant then gets. */
async function settle(admin, refund) {
  await admin.goto('/admin/orders')
  await press(admin, '#1001', 'link')
  await press(admin, 'Record payment', 'link')
  await press(admin, /^Record/)
  await press(admin, 'Fulfill items', 'link')
  await press(admin, /Fulfill|ship/i)
  await press(admin, 'Refund', 'link')
  await fill(admin, { 'Quantity, of 3': '1' })
  await press(admin, "Review the items' refund")
  await press(admin, `Refund ${refund}`)
  await press(admin, 'Invoice 1', 'link')
  const invoice = await mainText(admin)
  await press(admin, 'Credit note 1', 'link')
  const creditNote = await mainText(admin)
  await admin.goto('/admin/reports')
  return { invoice, creditNote, report: await mainText(admin) }
}

it('charges, invoices and reports state, city and district tax in New York', async () => {
  const place = { country: 'United States', region: 'New York', timeZone: 'America/New York', 'Postal code': '10004' }
  const { admin, faults, baseURL, product } = await openShop(place, 18_800)
  for (const [layer, name, percent, codes] of [
    ['1', 'State', '4', ''],
    ['2', 'City', '4.5', '100*, 11201...11256'],
    ['3', 'MCTD', '0.375', '100*, 107*, 112*'],
  ]) {
    await admin.goto('/admin/tax-rates/new')
    await fill(admin, { Name: name, 'Rate (%)': percent, 'Only these postal codes': codes })
    await choose(admin, 'Region', 'New York')
    await choose(admin, 'Layer', layer)
    await press(admin, 'Add tax rate')
  }
  await shipOnlyTo(admin, 'Add regions of United States', 'New York', '8')

  const { page, faults: buyersFaults } = await newVisit({ ...PHONE, baseURL })
  await checkOutThree(page, product, true)
  await choose(page, 'State', 'New York')
  await fill(page, { 'ZIP code': '112011234', City: 'Brooklyn' })
  await page.keyboard.press('Tab')
  await press(page, 'Buy now for $622.77')

  // 3 × 188 + 8 = 572, of which 4% is 22.88, 4.5% is 25.74 and 0.375% is 2.145. Of 188, they are 7.52, 8.46 and 0.705.
  const { invoice, creditNote, report } = await settle(admin, '$204.69')
  expect(invoice).toContain('Acme 5 Main Brooklyn, NY 11201-1234')
  expect(invoice).toContain('$572.00 State 4% $22.88 City 4.5% $25.74 MCTD 0.375% $2.15 Total $622.77')
  expect(creditNote).toContain('$188.00 State 4% $7.52 City 4.5% $8.46 MCTD 0.375% $0.71 Total $204.69')
  expect(report).toContain('New York, United States State 4% $384.00 $15.36')
  expect(report).toContain('New York, United States City 4.5% $384.00 $17.28')
  expect(report).toContain('New York, United States MCTD 0.375% $384.00 $1.44')
  expect([...faults, ...buyersFaults]).toEqual([])
})

it('does the same for GST and QST in Quebec, for a buyer without JavaScript', async () => {
  const place = { country: 'Canada', region: 'Quebec', timeZone: 'America/Toronto', 'Postal code': 'H3Z 2Y7' }
  const { admin, faults, baseURL, product } = await openShop(place, 7800)
  await press(admin, /Add tax rates/, 'link')
  await press(admin, 'Confirm these rates')
  await shipOnlyTo(admin, 'Add countries', 'Canada', '12.50')

  const { page } = await newVisit({ ...DESKTOP, baseURL, javaScriptEnabled: false })
  await checkOutThree(page, product, false)
  await choose(page, 'Province', 'Quebec')
  await fill(page, { City: 'Montréal', 'Postal code': '12345' })
  await press(page, /^Buy now/)
  expect(await mainText(page)).toContain('Postal code: Must look like H3Z 2Y7.')
  await fill(page, { 'Postal code': 'h2x1y4' })
  await press(page, 'Buy now for $283.42')

  // 3 × 78 + 12.50 = 246.50, of which 5% is 12.325 and 9.975% is 24.588. Of 78, they are 3.90 and 7.7805.
  const { invoice, creditNote, report } = await settle(admin, '$89.68')
  expect(invoice).toContain('Acme 5 Main Montréal QC H2X 1Y4')
  expect(invoice).toContain('$246.50 GST 5% $12.33 QST 9.975% $24.59 Total $283.42')
  expect(creditNote).toContain('$78.00 GST 5% $3.90 QST 9.975% $7.78 Total $89.68')
  expect(report).toContain('Quebec, Canada GST 5% $168.50 $8.43')
  expect(report).toContain('Quebec, Canada QST 9.975% $168.50 $16.81')
  expect(faults).toEqual([])
})
