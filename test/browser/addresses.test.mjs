import { expect, it } from 'vitest'
import { addAndViewCart, api, fill, mainText, press, withBrowser } from './visit.mjs'

const newVisit = withBrowser()

it("changes the address fields with the country, keeps what was typed, and follows the province's tax", async () => {
  await api('/tax-rates/standard/canada', {})
  const product = await api('/products', { name: 'Maple tray', variants: [{ unitPrice: 10000, unitsInStock: 5 }] })
  const { page, faults } = await newVisit()
  await page.goto(product.url)
  await addAndViewCart(page)
  await press(page, 'Check out', 'link')
  await fill(page, { Email: 'marie@example.com', 'Full name': 'Marie', Address: '1 rue Peel', City: 'Montréal' })
  await page.getByLabel('Country').first().selectOption({ label: 'Canada' })
  await page.getByLabel('Province').first().selectOption({ label: 'Quebec' })
  await expect.poll(() => mainText(page), { timeout: 10_000 }).toMatch(/QST.*\$9\.98/)
  await fill(page, { 'Postal code': 'h3z 2y7' })
  await page.getByLabel('Bank transfer').check()
  await press(page, 'Buy now for $114.98')
  expect(await mainText(page)).toContain('Marie 1 rue Peel Montréal QC H3Z 2Y7 Canada')
  expect(faults).toEqual([])
})
