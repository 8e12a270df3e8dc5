import { expect, it, onTestFinished } from 'vitest'
import { startWorker } from '../support/built-worker.mjs'
import { hasCatalogs, readCatalog } from '../support/with-catalogs.mjs'
import { apiOf } from './seed.mjs'
import { addAndViewCart, DESKTOP, fill, mainText, press, shop, withBrowser } from './visit.mjs'

const newVisit = withBrowser()

it.runIf(hasCatalogs)('leaves Stripe, changes the cart and pays manually, on a Shopify catalog', async () => {
  const stripe = { STRIPE_SECRET_KEY: 'sk_test_apparel', STRIPE_WEBHOOK_SECRET: 'whsec_apparel' }
  const server = await startWorker({ vars: { ...stripe, STRIPE_API_URL: shop.standIns } })
  onTestFinished(server.stop)
  const api = apiOf(server.url)
  const upload = { method: 'POST', headers: { 'Content-Type': 'text/csv' }, body: readCatalog('shopify-apparel.csv') }
  const { id } = await (await server.api('/imports', upload)).json()
  await expect.poll(async () => (await api(`/imports/${id}`)).status).toBe('done')
  const variants = (await api('/products?limit=250')).data.flatMap(({ url, variants }) =>
    variants.map((variant) => ({ ...variant, url: `${url}?variant=${variant.id}` })),
  )
  const item = variants.find(({ available, unitPrice }) => available >= 3 && unitPrice > 0)
  const { page } = await newVisit({ ...DESKTOP, baseURL: server.url })

  for (const _ of ['once', 'twice']) {
    await page.goto(item.url)
    await addAndViewCart(page)
  }
  await press(page, 'Check out', 'link')
  await fill(page, {
    Email: 'r&d@example.com',
    'Full name': 'Grace',
    Address: '1 Main Street',
    City: 'Arlington',
    'ZIP code': '22201',
  })
  await page.getByLabel('State').first().selectOption({ label: 'Virginia' })
  await press(page, /^Buy now/)
  expect(await api(`/variants/${item.id}`)).toMatchObject({ unitsInOrder: 2 })
  await page.getByRole('link', { name: 'Back' }).click()
  await press(page, 'Back to the cart')
  await press(page, /^One more/)
  await press(page, 'Check out', 'link')
  await page.getByLabel('Bank transfer').check()
  await press(page, /^Buy now/)

  expect(await mainText(page)).toMatch(/Thank you.*Grace 1 Main Street.*r&d@example\.com/)
  expect((await api('/orders?status=open')).data).toMatchObject([{ paymentMethod: 'manual', lines: [{ quantity: 3 }] }])
  expect(await api(`/variants/${item.id}`)).toMatchObject({ unitsInOrder: 3, available: item.available - 3 })
  expect(await api('/integrity')).toEqual({ ok: true, problems: [] })
})
