import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { launchChromium } from '../test/browser/chromium.mjs'
import { freePort } from '../test/support/processes.mjs'
import { makeRealisticCatalog } from './catalog.mjs'
import { median } from './load.mjs'
import { uploadPhotos } from './photos.mjs'
import { figure, printTable, progress } from './report.mjs'
import { startShop } from './webstore.mjs'

const PACKAGE = join(import.meta.dirname, 'lighthouse')
const CATEGORIES = {
  performance: 'Performance',
  accessibility: 'Accessibility',
  'best-practices': 'Best practices',
  seo: 'SEO',
}

async function loadLighthouse() {
  if (!existsSync(join(PACKAGE, 'node_modules'))) {
    execFileSync('npm', ['install', '--ignore-scripts', '--no-package-lock'], { cwd: PACKAGE, stdio: ['ignore', 2, 2] })
  }
  const entry = createRequire(join(PACKAGE, 'package.json')).resolve('lighthouse')
  return (await import(pathToFileURL(entry))).default
}

/** `shows` is text that the page has only if it is the right one. Search engines are kept out of a private page. */
function pagesOf({ products: [newest, second] }) {
  return [
    { name: 'Home', path: '/', shows: newest.name },
    { name: 'List', path: '/market/products', shows: newest.name },
    { name: 'Product', path: newest.url, shows: 'Add to cart' },
    { name: 'Cart', path: '/cart', shows: second.name, isPrivate: true },
    { name: 'Checkout', path: '/checkout', shows: second.name, isPrivate: true },
  ]
}

/** Leaves the browser with a cart of three products, and the shop with its resized pictures made. */
async function shopAround(browser, shop, pages) {
  const context = await browser.newContext({ viewport: { width: 412, height: 823 }, deviceScaleFactor: 1.75 })
  const tab = await context.newPage()
  for (const { variantId } of shop.products.slice(0, 3)) {
    await context.request.post(`${shop.url}/cart/add`, {
      form: { variantId, quantity: 1 },
      headers: { Origin: shop.url },
      failOnStatusCode: true,
    })
  }
  for (const { path } of pages) await tab.goto(shop.url + path, { waitUntil: 'networkidle' })
  // Lighthouse opens its tabs in the browser's default context.
  const session = await browser.newBrowserCDPSession()
  await session.send('Storage.setCookies', { cookies: await context.cookies() })
  await context.close()
}

/** An error page, an empty cart or a page without its pictures would score well too. */
function requireLoaded({ lhr, artifacts }, page, url) {
  const fail = (reason) => {
    throw new Error(`${page.name} did not load: ${reason}`)
  }
  if (lhr.runtimeError) fail(lhr.runtimeError.message)
  if (lhr.finalDisplayedUrl !== url) fail(`it led to ${lhr.finalDisplayedUrl}`)
  if (!artifacts.MainDocumentContent.includes(page.shows)) fail(`it does not show "${page.shows}"`)
  const requests = lhr.audits['network-requests'].details.items
  const failed = requests.find(({ statusCode }) => !(statusCode >= 200 && statusCode < 400))
  if (failed) fail(`${failed.url} answered ${failed.statusCode}`)
}

function rowOf(page, reports) {
  const middle = (read) => median(reports.map(read))
  const measured = (audit) => middle(({ audits }) => audits[audit].numericValue)
  const score = (id) => middle(({ categories }) => 100 * (categories[id].score ?? Number.NaN))
  return [
    page.name,
    ...Object.keys(CATEGORIES).map((id) => (id === 'seo' && page.isPrivate ? '–' : figure(score(id)))),
    figure(measured('largest-contentful-paint') / 1000, 1),
    figure(measured('cumulative-layout-shift'), 3),
    figure(measured('total-blocking-time')),
    figure(measured('total-byte-weight') / 1000),
  ]
}

/** Names what cost a page points, so that a lower score can be followed up. */
function faultsOf(page, { categories, audits }) {
  return Object.values(categories)
    .filter(({ id }) => !(id === 'seo' && page.isPrivate))
    .flatMap(({ auditRefs }) => auditRefs)
    .filter(({ id, weight }) => weight > 0 && audits[id].score < 0.9)
    .map(({ id }) => id)
}

/** Lighthouse's default profile: a mid-range phone on slow 4G, with nothing in its cache. */
export async function lighthouse({ runs }) {
  const audit = await loadLighthouse()
  // Unlike bare workerd, a server resizes pictures and compresses text, as Cloudflare does.
  const shop = await startShop('node', makeRealisticCatalog(1000))
  let browser
  try {
    const pages = pagesOf(shop)
    const publicPaths = pages.filter(({ isPrivate }) => !isPrivate).map(({ path }) => path)
    const photo = await uploadPhotos(shop, publicPaths)
    const port = await freePort()
    browser = await launchChromium([`--remote-debugging-port=${port}`])
    await shopAround(browser, shop, pages)

    const flags = { port, onlyCategories: Object.keys(CATEGORIES), enableErrorReporting: false }
    const rows = []
    let version
    for (const page of pages) {
      const reports = []
      while (reports.length < runs) {
        const result = await audit(shop.url + page.path, flags)
        requireLoaded(result, page, shop.url + page.path)
        reports.push(result.lhr)
        version = result.lhr.lighthouseVersion
        progress(`Lighthouse, ${page.name}: ${faultsOf(page, result.lhr).join(', ') || 'no scored audit fails'}`)
      }
      rows.push(rowOf(page, reports))
    }
    printTable(
      `Lighthouse ${version}, mobile, on Node with photos of ${figure(photo.bytes / 1000)} kB, median of ${runs}`,
      ['Page', ...Object.values(CATEGORIES), 'LCP, s', 'CLS', 'Blocking, ms', 'kB'],
      rows,
    )
  } finally {
    await Promise.all([browser?.close(), shop.stop()])
  }
}
