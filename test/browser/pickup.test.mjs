import { expect, it, onTestFinished } from 'vitest'
import { inspector } from './inspect.mjs'
import { OWNER } from './seed.mjs'
import { api, DESKTOP, fill, mainText, PHONE, signIn, withBrowser } from './visit.mjs'

const newVisit = withBrowser()

it('hides the address for a pickup, with and without JavaScript', async () => {
  const product = await api('/products', { name: 'Cake', variants: [{ unitPrice: 1200, unitsInStock: 3 }] })
  const terms = await api('/pages', { title: 'Terms of sale', policy: 'terms' })
  const method = await api('/shipping-methods', {
    name: 'Pick up at the shop',
    price: 0,
    pickup: true,
    pickupAddress: '5 Dock Road\nAlbany',
    pickupInstructions: 'Open 9 to 5.',
    pickupRegion: 'NY',
  })
  onTestFinished(() =>
    Promise.all([
      api(`/shipping-methods/${method.id}`, undefined, 'DELETE'),
      api(`/pages/${terms.id}`, undefined, 'DELETE'),
    ]),
  )

  for (const options of [{ ...PHONE, javaScriptEnabled: false }, DESKTOP]) {
    const visit = await newVisit(options)
    const { page } = visit
    const { inspect } = inspector(visit)
    const street = page.locator('[name="shippingAddress.line1"]')
    await page.goto(product.url)
    await Promise.all([
      page.waitForResponse(/cart\/add/),
      page.getByRole('button', { name: 'Add to cart' }).first().click(),
    ])
    await page.goto('/checkout')
    expect(await street.isVisible()).toBe(true)
    await page.getByLabel(method.name).check()
    expect(await street.isVisible()).toBe(false)
    await fill(page, { Email: 'cake@example.com' })
    await page.locator('[name="shippingAddress.name"]').fill('Ada Byron')
    if (options !== DESKTOP) await page.getByRole('button', { name: 'Update shipping and total' }).click()
    await page.locator('.totals').getByText('Pickup').waitFor()
    if (options === DESKTOP) await inspect('pickup checkout')
    await page.locator('[name=paymentMethod][value=manual]').check()
    await page.locator('#place-order').click()
    await page.waitForURL(/orders/)
    expect(await mainText(page)).toContain('5 Dock Road')
    if (options !== DESKTOP) continue
    await inspect('pickup order')
    const { pathname } = new URL(page.url())
    await signIn(page, '/admin/login', OWNER)
    await page.goto(`/admin${pathname}`)
    await inspect('pickup in the admin')
    expect(visit.faults).toEqual([])
  }
})
