import { expect, it } from 'vitest'
import { inspector } from './inspect.mjs'
import { OWNER } from './seed.mjs'
import { api, fill, mainText, press, signIn, withBrowser } from './visit.mjs'

const newVisit = withBrowser()

it('takes a phone order, and later erases its buyer', async () => {
  await api('/products', { name: 'Samovar', variants: [{ unitPrice: 9000, unitsInStock: 3 }] })
  const visit = await newVisit()
  const { page, faults } = visit
  const { open, inspect } = inspector(visit)
  await signIn(page, '/admin/login', OWNER)
  await open('/admin/orders')
  await press(page, 'Create order', 'link')
  await fill(page, { 'Find a product by name or SKU': 'samovar' })
  await press(page, 'Search')
  await inspect('new order with matches')
  await press(page, /^Add .*Samovar/)
  await press(page, 'Add custom item')
  await fill(page, { Name: 'Engraving', 'Price (USD)': '12.50', Email: 'caller@example.com' })
  await press(page, 'Update totals')
  await inspect('new order with totals')
  await page.getByLabel('The goods are handed over now').check()
  await press(page, 'Create order')
  expect(await mainText(page)).toContain('Engraving')
  await inspect('order made by staff')

  await page.goto('/admin/personal-data')
  await fill(page, { Email: 'caller@example.com' })
  await press(page, 'Look up')
  await inspect('personal data')
  await page.getByRole('button', { name: 'Erase personal data' }).click()
  await page.getByRole('dialog').getByRole('button', { name: 'Erase personal data' }).click()
  await page.getByText('The personal data was erased.').waitFor()
  expect(faults).toEqual([])
})
