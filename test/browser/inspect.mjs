import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import axe from 'axe-core'
import { DESKTOP, PHONE } from './visit.mjs'

const WCAG_22_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa']
const MOST_BYTES = 30_000

// Each width gets every rule, and each color scheme gets them at one width.
const LOOKS = {
  desktop: { viewport: DESKTOP.viewport, colorScheme: 'light' },
  phone: { viewport: PHONE.viewport, colorScheme: 'dark' },
}

async function violations(page) {
  const options = { runOnly: WCAG_22_AA, resultTypes: ['violations'], preload: false }
  const found = await page.evaluate(async (options) => (await window.axe.run(options)).violations, options)
  return found.map(
    ({ id, nodes }) => `${id} at ${nodes.length}, such as ${nodes[0].target}: ${nodes[0].failureSummary}`,
  )
}

function layoutFaults() {
  const { scrollWidth, clientWidth } = document.documentElement
  const endsLast = (element) => Math.abs(element.getBoundingClientRect().right - scrollWidth) < 1
  const widest = () => [...document.querySelectorAll('body *')].findLast(endsLast)?.outerHTML.slice(0, 80)
  return [
    scrollWidth > clientWidth && `scrolls sideways, to ${scrollWidth} px: ${widest() ?? 'by its text'}`,
    document.querySelector('[data-typed]') && 'typed markup became an element',
  ].filter(Boolean)
}

const gzippedSizes = new Map()

/** The document as it was sent, with every style sheet and script that it names, each gzipped alone. */
export async function weightOf(page, response) {
  const named = await page.$$eval('link[rel=stylesheet], script[src]', (tags) => tags.map((tag) => tag.href ?? tag.src))
  for (const url of named.filter((url) => !gzippedSizes.has(url))) {
    gzippedSizes.set(url, gzipSync(await (await page.request.get(url)).body()).length)
  }
  return named.reduce((sum, url) => sum + gzippedSizes.get(url), gzipSync(await response.body()).length)
}

/** Checks pages as a visit comes to them, and adds what it finds to the visit's faults. */
export function inspector({ page, faults }) {
  const weights = new Map()
  let response
  page.on('response', (candidate) => {
    if (candidate.request().isNavigationRequest()) response = candidate
  })

  async function inspect(name = new URL(page.url()).pathname) {
    const found = response.status() >= 500 ? [`answered ${response.status()}`] : []
    await page.evaluate(axe.source)
    for (const [look, { viewport, colorScheme }] of Object.entries(LOOKS)) {
      await Promise.all([page.setViewportSize(viewport), page.emulateMedia({ colorScheme })])
      found.push(...[...(await page.evaluate(layoutFaults)), ...(await violations(page))].map((f) => `(${look}) ${f}`))
      if (!process.env.SCREENSHOTS) continue
      const file = `${name.replace(/\W+/g, '-').slice(0, 80)}-${look}.png`.replace(/^-+/, '')
      await page.screenshot({ path: join(process.env.SCREENSHOTS, file), fullPage: true })
    }
    await page.setViewportSize(DESKTOP.viewport)
    if (await page.locator('.shop').count()) {
      weights.set(name, await weightOf(page, response))
      if (weights.get(name) > MOST_BYTES) found.push(`weighs ${weights.get(name)} bytes gzipped`)
    }
    faults.push(...found.map((fault) => `${name} ${fault}`))
  }

  async function open(path, name = path) {
    await page.goto(path)
    await inspect(name)
    return response.status()
  }

  return { inspect, open, weights }
}
