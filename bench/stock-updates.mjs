// Times each way to update 500 SKUs, for one product with the most variants allowed and for separate products.
// Usage: node bench/stock-updates.mjs
import { startBareWorker } from '../test/support/bare-workerd.mjs'
import { read } from './webstore.mjs'

const VARIANTS = 2048
const UPDATED = 500

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const send = (shop, method, path, body) =>
  read(shop, path, { method, headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) })

async function importRows(shop, rows) {
  let job = await read(shop, '/imports', {
    method: 'POST',
    headers: { 'Content-Type': 'text/csv' },
    body: rows.join('\n'),
  })
  while (job.status === 'running') job = await read(shop, `/imports/${job.id}?wait=25`)
  if (job.status !== 'done' || job.unchanged + job.skipped > 0) throw new Error(JSON.stringify(job).slice(0, 1000))
}

const WAYS = {
  'A stock sheet': (shop, skus, units) => importRows(shop, ['sku,stock', ...skus.map((sku) => `${sku},${units}`)]),
  '`PUT /stock/levels`': (shop, skus, unitsInStock) =>
    send(shop, 'PUT', '/stock/levels', { levels: skus.map((sku) => ({ sku, unitsInStock })) }),
  'A lookup and an adjustment for each': async (shop, skus) => {
    for (const sku of skus) {
      const { data } = await read(shop, `/stock/levels?sku=${sku}`)
      await send(shop, 'POST', '/stock/adjustments', { variantId: data[0].id, delta: 1, reason: 'Counted' })
    }
  },
}

const shop = await startBareWorker()
try {
  const variant = (n) => ({
    sku: `L${n}`,
    options: { Size: `${n % 32}`, Color: `${n >> 5}` },
    unitPrice: 100,
    unitsInStock: 5,
  })
  await send(shop, 'POST', '/products', { name: 'Large', variants: times(VARIANTS, variant) })
  await importRows(shop, ['name,sku,price,stock', ...times(VARIANTS, (n) => `Item ${n},S${n},1.00,5`)])

  let units = 100
  console.log('| Median of 3, in seconds | One product | Separate products |\n|---|--:|--:|')
  for (const [label, update] of Object.entries(WAYS)) {
    const seconds = { L: [], S: [] }
    for (const prefix of 'LSLSLS') {
      const startedAt = performance.now()
      await update(
        shop,
        times(UPDATED, (n) => prefix + 4 * n),
        units++,
      )
      seconds[prefix].push((performance.now() - startedAt) / 1000)
    }
    const medians = Object.values(seconds).map((runs) => runs.sort((a, b) => a - b)[1].toFixed(2))
    console.log(`| ${label} | ${medians.join(' | ')} |`)
  }
} finally {
  await shop.stop()
}
