import { expect, it } from 'vitest'
import { withBrowser } from './visit.mjs'

const newVisit = withBrowser()

it.each([
  ['a product', '.product-card h3 a'],
  ['the next page of a list', 'a[rel="next"]'],
])('fetches %s as its link is pressed', async (_, selector) => {
  const { page } = await newVisit()
  await page.goto('/market/products?limit=2', { waitUntil: 'networkidle' })
  const list = page.url()
  await page.locator(selector).first().click({ delay: 200 })
  await page.waitForURL((url) => url.href !== list)
  const delivery = await page.evaluate(() => performance.getEntriesByType('navigation')[0].deliveryType)
  expect(delivery).toBe('navigational-prefetch')
})
