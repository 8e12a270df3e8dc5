import { expect, it } from 'vitest'
import { inspector } from './inspect.mjs'
import { OWNER } from './seed.mjs'
import { fill, mainText, press, signIn, withBrowser } from './visit.mjs'

const newVisit = withBrowser()

// Both begin in a distant year, so that no other test's prices change.
it('schedules a sale, and a "buy X, get Y"', async () => {
  const visit = await newVisit()
  const { page, faults } = visit
  const { inspect } = inspector(visit)
  await signIn(page, '/admin/login', OWNER)
  await page.goto('/admin/sales')
  await press(page, 'Add sale', 'link')
  await fill(page, { Name: 'Winter sale' })
  await page.getByRole('textbox', { name: /^Percentage/ }).fill('20')
  await page.getByLabel(/^Starts/).fill('2099-01-02T09:00')
  await page.getByLabel(/^Ends/).fill('2099-01-09T18:00')
  await page.getByRole('group', { name: 'Categories' }).getByRole('checkbox').first().check()
  await page.evaluate(() => window.scrollTo(0, 0))
  await inspect('new sale')
  await press(page, 'Add sale')
  expect(await mainText(page)).toMatch(/Winter sale\s+Scheduled\s+20% off 1 category/)
  await inspect('sales')

  await page.goto('/admin/automatic-discounts/new')
  await fill(page, { Name: 'Three for two' })
  await page.getByLabel('Buy X, get Y').check()
  await fill(page, { 'Items to buy': '2', 'Items given': '1' })
  await page.getByLabel(/^Starts/).fill('2099-01-02T09:00')
  await page.evaluate(() => window.scrollTo(0, 0))
  await inspect('new automatic discount')
  await press(page, 'Add automatic discount')
  expect(await mainText(page)).toContain('Buy 2, get 1 free')
  expect(faults).toEqual([])
})
