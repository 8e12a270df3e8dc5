// Imports large files with the JavaScript heap capped, so that a run which needs more memory crashes.
// Usage: npm run bench:import [-- VARIANTS...]
import Papa from 'papaparse'
import { startBareWorker } from '../test/support/bare-workerd.mjs'
import { call } from '../test/support/node-api.mjs'
import { makeCatalog } from './catalog.mjs'
import { cpuMilliseconds } from './usage.mjs'

// Local workerd does not enforce the 128 MB of production. These leave a quarter of it for buffers.
const HEAP_CAP = ['--max-old-space-size=72', '--max-semi-space-size=8']
const SIZES = ['S', 'M', 'L', 'XL']

const shopify = (catalog) =>
  catalog.flatMap((item) =>
    SIZES.map((size, at) => ({
      Handle: item.handle,
      Title: at ? '' : item.name,
      'Body (HTML)': at ? '' : item.description.repeat(5),
      Vendor: at ? '' : item.maker,
      Type: at ? '' : item.category,
      'Option1 Name': at ? '' : 'Size',
      'Option1 Value': size,
      'Variant SKU': `${item.sku}-${size}`,
      'Variant Inventory Tracker': 'shopify',
      'Variant Inventory Qty': 10,
      'Variant Price': item.price,
      'Image Src': `https://img.example/${item.handle}-${size}.jpg`,
    })),
  )

/** Every variation is at least a fifth of the file away from its parent. */
function wooCommerce(catalog) {
  const row = (Type, SKU, Name, Description, price, Parent, size) => ({
    ...{ Type, SKU, Name, Description, 'Regular price': price, Parent },
    ...{ 'Attribute 1 name': 'Size', 'Attribute 1 value(s)': size },
  })
  return [
    ...SIZES.flatMap((size) =>
      catalog.map(({ sku, price }) => row('variation', `${sku}-${size}`, '', '', price, sku, size)),
    ),
    ...catalog.map(({ sku, name, description }) => row('variable', sku, name, description.repeat(5), '', '', '')),
  ]
}

const stockSheet = (catalog) => catalog.flatMap(({ sku }) => SIZES.map((size) => ({ SKU: `${sku}-${size}`, Stock: 7 })))

async function importFile(shop, body, expected) {
  let job = await call(shop, '/imports', undefined, { method: 'POST', headers: { 'Content-Type': 'text/csv' }, body })
  while (job.status === 'running') job = await call(shop, `/imports/${job.id}?wait=25`)
  if (!Object.entries(expected).every(([count, value]) => job[count] === value) || job.status !== 'done') {
    throw new Error(`Unexpected result: ${JSON.stringify(job).slice(0, 2000)}\n${shop.output()}`)
  }
  return body
}

async function measure(shop, label, variants, work) {
  const [cpuBefore, startedAt] = [cpuMilliseconds([shop.pid]), performance.now()]
  const file = await work()
  const seconds = [cpuMilliseconds([shop.pid]) - cpuBefore, performance.now() - startedAt].map((ms) =>
    (ms / 1000).toFixed(1),
  )
  console.log(`| ${[label, variants, (file.length / 1e6).toFixed(1), ...seconds].join(' | ')} |`)
}

console.log('| Job | Variants | MB | CPU seconds | Seconds |\n|---|--:|--:|--:|--:|')
for (const variants of process.argv.length > 2 ? process.argv.slice(2).map(Number) : [10_000, 100_000]) {
  const catalog = makeCatalog(variants / SIZES.length)
  const products = catalog.length
  const runs = [
    [
      ['Shopify file', shopify, { created: products }],
      ['The same again', shopify, { unchanged: products }],
      ['Stock sheet', stockSheet, { updated: products }],
      ['Export'],
    ],
    [['WooCommerce file', wooCommerce, { created: products }]],
  ]
  for (const jobs of runs) {
    const shop = await startBareWorker({ v8Flags: HEAP_CAP })
    try {
      await call(shop, '/imports')
      for (const [label, rowsOf, expected] of jobs) {
        const file = rowsOf && Papa.unparse(rowsOf(catalog))
        const exportFile = async () => (await shop.api('/exports/products.csv')).text()
        await measure(shop, label, variants, file ? () => importFile(shop, file, expected) : exportFile)
      }
    } finally {
      await shop.stop()
    }
  }
}
