import { afterAll, beforeAll, inject, onTestFinished } from 'vitest'
import { launchChromium } from './chromium.mjs'
import { apiOf, PASSWORD } from './seed.mjs'

export const shop = inject('shop')
export const api = apiOf(shop.url)

export const DESKTOP = { viewport: { width: 1280, height: 800 } }
export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true }

/** Chromium reports a page that is served with a 4xx status, such as a refused form, as if it were a fault. */
function isOwnStatus(message, documents) {
  return /status of 4\d\d/.test(message.text()) && documents.has(message.location().url.split('#')[0])
}

/** Starts Chromium for a test file. The function that it gives opens a page with cookies of its own. */
export function withBrowser() {
  let browser
  beforeAll(async () => {
    browser = await launchChromium()
  })
  afterAll(() => browser?.close())

  return async function newVisit(options = DESKTOP) {
    const context = await browser.newContext({
      baseURL: shop.url,
      locale: 'en-US',
      reducedMotion: 'reduce',
      ...options,
    })
    onTestFinished(() => context.close())
    const faults = []
    await context.route(
      (url) => url.hostname !== '127.0.0.1',
      (route) => {
        faults.push(`A request for another site: ${route.request().url()}`)
        return route.abort()
      },
    )
    const page = await context.newPage()
    const documents = new Set()
    page.on('request', (request) => request.isNavigationRequest() && documents.add(request.url().split('#')[0]))
    page.on('pageerror', (error) => faults.push(`${page.url()} threw ${error}`))
    page.on('console', (message) => {
      if (message.type() !== 'error' || isOwnStatus(message, documents)) return
      faults.push(`${page.url()} logged ${message.text()} (${message.location().url})`)
    })
    return { page, faults }
  }
}

/** Presses a button or a link, and waits for the page that it leads to. */
export async function press(page, name, role = 'button') {
  const loaded = page.waitForEvent('load')
  await page.getByRole('main').getByRole(role, { name, exact: true }).first().click()
  await loaded
}

export async function fill(page, values) {
  for (const [label, value] of Object.entries(values)) {
    await page.getByLabel(label, { exact: true }).filter({ visible: true }).first().fill(value)
  }
}

export async function signIn(page, path, email) {
  await page.goto(path)
  await fill(page, { Email: email, Password: PASSWORD })
  await press(page, 'Sign in')
}

export async function mainText(page) {
  return (await page.getByRole('main').innerText()).replace(/\s+/g, ' ')
}

/** Adds the product that is shown, and goes to the cart. With JavaScript that takes a second click. */
export async function addAndViewCart(page, hasScript = true) {
  if (!hasScript) return press(page, 'Add to cart')
  await page.getByRole('button', { name: 'Add to cart' }).click()
  await press(page, 'View cart', 'link')
}
