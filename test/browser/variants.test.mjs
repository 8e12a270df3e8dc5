import { expect, it } from 'vitest'
import { inspector } from './inspect.mjs'
import { OWNER } from './seed.mjs'
import { fill, mainText, press, signIn, withBrowser } from './visit.mjs'

const newVisit = withBrowser()

it('adds an option, drags a variant and changes 30 prices', async () => {
  const visit = await newVisit()
  const { page, faults } = visit
  const { inspect } = inspector(visit)
  await signIn(page, '/admin/login', OWNER)
  await page.goto('/admin/products?q=kettle')
  await press(page, /Kettle/, 'link')
  await press(page, 'Duplicate')
  await press(page, 'Add sizes or colors', 'link')
  for (const [Option, Values] of Object.entries({ Size: '1, 2, 3, 4, 5, 6', Color: 'Red, Blue, Green, Gray, Black' })) {
    await fill(page, { Option, Values })
    await press(page, 'Add option')
  }
  const rows = page.locator('tbody tr')
  await Promise.all([page.waitForEvent('load'), rows.nth(2).locator('.drag-handle').dragTo(rows.first())])
  expect(await rows.first().innerText()).toContain('1 / Green')
  await inspect('options')

  await press(page, /^Copy of/, 'link')
  await press(page, 'Edit in a table', 'link')
  await fill(page, { 'Change prices by a percentage': '-10' })
  await page.getByLabel(/^Price of .* 1 \/ Green$/).fill('12.34')
  await inspect('variant table')
  await press(page, 'Review changes')
  await inspect('variant changes')
  await press(page, 'Save 30 variants')
  expect(await mainText(page)).toContain('30 variants were changed.')
  expect(await page.getByLabel(/^Price of .* 1 \/ Green$/).inputValue()).toBe('12.34')
  expect(faults).toEqual([])
})
