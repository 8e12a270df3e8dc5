import { expect, it } from 'vitest'
import { inspector } from './inspect.mjs'
import { MARKUP } from './seed.mjs'
import { api, withBrowser } from './visit.mjs'

const newVisit = withBrowser()

it('suggests products while typing, to the keyboard and to the mouse', async () => {
  const variants = [{ unitPrice: 1200, unitsInStock: 3 }]
  const first = await api('/products', { name: `Zither ${MARKUP}`, variants })
  const second = await api('/products', { name: 'Zither case', variants })
  const visit = await newVisit()
  const { page } = visit
  const { inspect } = inspector(visit)
  const box = page.getByLabel('Search products').and(page.locator('input'))
  const options = page.getByRole('listbox').getByRole('option')

  await page.goto('/')
  await box.pressSequentially('zith')
  await expect.poll(() => options.count()).toBe(3)
  expect(await options.nth(1).innerText()).toContain(first.name)
  await box.press('Escape')
  expect([await box.getAttribute('aria-expanded'), await box.inputValue()]).toEqual(['false', 'zith'])
  await box.press('ArrowDown')
  expect(await box.getAttribute('aria-activedescendant')).toBe(await options.first().getAttribute('id'))
  await inspect('suggestions')
  // Inspecting narrows the window, which folds the box away and so closes its list.
  await box.blur()
  await box.press('ArrowDown')
  await box.press('Enter')
  await page.waitForURL(second.url)

  await box.pressSequentially('zihter')
  await page.getByRole('option', { name: 'All results for “zither”' }).click()
  await page.getByRole('link', { name: 'Search for “zihter” instead' }).waitFor()
  await inspect('corrected search')
  expect(visit.faults).toEqual([])
})
