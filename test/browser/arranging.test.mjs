import { expect, it, onTestFinished } from 'vitest'
import { startWorker } from '../support/built-worker.mjs'
import { png } from '../support/png.mjs'
import { inspector } from './inspect.mjs'
import { apiOf, OWNER, PASSWORD } from './seed.mjs'
import { DESKTOP, fill, mainText, PHONE, press, signIn, withBrowser } from './visit.mjs'

const newVisit = withBrowser()

it('lets a merchant build a home page and a menu, which work on a phone without JavaScript', async () => {
  const server = await startWorker({ vars: { DEMO: 'true' } })
  onTestFinished(server.stop)
  const api = apiOf(server.url)
  await api('/staff', { email: OWNER, role: 'owner', password: PASSWORD })
  const [product] = (await api('/products?inStock=true&limit=1')).data
  const visit = await newVisit({ ...DESKTOP, baseURL: server.url })
  const { page } = visit
  const { inspect, open } = inspector(visit)

  await signIn(page, '/admin/home', OWNER)
  await press(page, 'Picture with text', 'link')
  await fill(page, { Heading: 'Spring is here', 'Button label': 'Shop now' })
  await page.getByLabel('Button leads to').selectOption('allProducts')
  await page
    .getByLabel('Picture', { exact: true })
    .setInputFiles({ name: 'spring.png', mimeType: 'image/png', buffer: Buffer.from(png(400, 300)) })
  await press(page, 'Add section')
  await press(page, 'Chosen products', 'link')
  await fill(page, { Heading: 'Our picks' })
  const first = await page.locator('[name=productIds]').last().inputValue()
  await page.locator(`[value="${first}"]`).check()
  await page.getByLabel(product.name).check()
  const ticked = await page.locator('[name=productIds]:checked').evaluateAll((boxes) => boxes.map(({ value }) => value))
  expect(ticked).toEqual([first, product.id])
  await press(page, 'Add section')
  await press(page, 'Move Our picks up')
  await inspect()
  await press(page, 'Preview', 'link')
  expect(await mainText(page)).toMatch(/Our picks.*Spring is here Shop now/)
  await press(page, 'Back to editing', 'link')
  await press(page, 'Publish')

  await page.goto('/admin/menus')
  await press(page, 'Add to header', 'link')
  await page.getByLabel('Leads to').selectOption(`product:${product.id}`)
  await page.getByLabel('Inside').selectOption({ label: 'All products' })
  await press(page, 'Add entry')
  await open('/')
  await page.locator('summary').press('Enter')
  await page.keyboard.press('Tab')
  expect(await page.locator(':focus').innerText()).toBe(product.name)

  const { page: phone } = await newVisit({ ...PHONE, baseURL: server.url, javaScriptEnabled: false })
  await phone.goto('/')
  expect((await phone.getByRole('banner').boundingBox()).height).toBeLessThan(64)
  await phone.getByRole('button', { name: 'Menu' }).tap()
  await phone.locator('summary').tap()
  await phone.getByRole('navigation').getByRole('link', { name: product.name }).tap()
  const button = await phone.getByRole('button', { name: 'Add to cart' }).boundingBox()
  expect(button.y + button.height).toBeLessThan(PHONE.viewport.height)
  expect(visit.faults).toEqual([])
})
