import { createHash } from 'node:crypto'
import { beforeEach, expect, it } from 'vitest'
import { backupOf, linesOf, restore, stagedIn, startBackup } from '../../support/backups'
import { newShop, times, travel } from '../../support/shop'

let shop
beforeEach(async () => {
  shop = await newShop()
})

it('names its format and version first, and ends with the checksum of all that came before', async () => {
  await shop.addProduct()
  const { headers, text } = await shop.api.get('/backup')
  const lines = linesOf(text)
  const rows = lines.filter(Array.isArray).length
  const sha256 = createHash('sha256')
    .update(text.slice(0, text.lastIndexOf('{"end"')))
    .digest('hex')
  expect(headers.get('Content-Type')).toBe('application/x-ndjson')
  expect(headers.get('Cache-Control')).toBe('no-store')
  expect(lines[0]).toMatchObject({ format: 'edge-webstore-backup', version: 1, rows })
  expect(lines.at(-1)).toEqual({ end: true, rows, files: 0, sha256 })
  expect(await stagedIn(shop)).toEqual([])
})

it('holds every table but those that are left out on purpose', async () => {
  const backedUp = linesOf(await backupOf(shop)).flatMap((line) => line.table ?? [])
  const tables = (await shop.sql("SELECT name FROM sqlite_master WHERE type = 'table' ORDER BY name")).flat()
  const internal = /^(?:_cf_|__miniflare|sqlite_|libsql_|(?:product|order)_search_)/
  expect(tables.filter((name) => !backedUp.includes(name) && !internal.test(name))).toEqual([
    'backups',
    'change_log',
    'database_owner',
    'facet_counts',
    'guards',
    'higher_prices',
    'listings',
    'migrations',
    'order_search',
    'outbox_lanes',
    'payment_endpoints',
    'planned_backups',
    'product_cards',
    'product_search',
    'resize_failure',
    'restores',
    'search_words',
    'sessions',
    'sign_in_attempts',
    'staging_areas',
    'translated_listings',
  ])
})

it('meets no column or trigger that it could not restore', async () => {
  const schema = (await shop.sql("SELECT sql FROM sqlite_master WHERE name NOT GLOB '_cf_*'")).flat()
  expect(schema.filter((sql) => /` blob\b|AFTER INSERT|GENERATED ALWAYS/i.test(sql))).toEqual([])
})

it('shows the shop as it was when the download began', async () => {
  const lamp = await shop.addProduct({ unitsInStock: 10 })
  const response = await startBackup(shop)
  await shop.create('/stock/adjustments', { variantId: lamp.variantId, delta: 5, reason: 'Delivery' })
  await shop.addProduct({ name: 'Chair' })
  const copy = await newShop()
  await restore(copy, await response.text())
  expect((await copy.listAll('/products')).map(({ name }) => name)).toEqual(['Lamp'])
  expect((await copy.variant(lamp.variantId)).unitsInStock).toBe(10)
  expect(await copy.listAll('/stock/movements')).toHaveLength(1)
})

it('reads long rows a few at a time, so that no page outgrows what sqld will answer', async () => {
  for (const name of times(10, (index) => `Scroll ${index}`)) {
    await shop.addProduct({ name, description: '巻'.repeat(190_000) })
  }
  const sizes = []
  for await (const chunk of (await startBackup(shop)).body) sizes.push(chunk.length)
  expect(sizes.reduce((sum, size) => sum + size)).toBeGreaterThan(10_000_000)
  expect(Math.max(...sizes)).toBeLessThan(2_500_000)
})

it('sweeps away the snapshot of a download that was abandoned', async () => {
  await startBackup(shop)
  await shop.runAlarm()
  expect(await stagedIn(shop)).not.toEqual([])
  travel({ hours: 7 })
  await shop.runAlarm()
  expect(await stagedIn(shop)).toEqual([])
})

it('keeps no more than three snapshots, however many downloads are abandoned', async () => {
  for (const _ of times(5, String)) await startBackup(shop)
  expect(await shop.sql("SELECT count(*) FROM sqlite_master WHERE name GLOB 'staged_*_audit_entries'")).toEqual([[3]])
})

it('is recorded in the audit log', async () => {
  const [{ id }] = linesOf(await backupOf(shop))
  expect((await shop.listAll('/audit'))[0]).toMatchObject({ action: 'backup.taken', subject: { id } })
})

it('needs a key with the backup permissions', async () => {
  const { secret } = await shop.create('/api-keys', { name: 'Feed', scopes: ['catalog:write', 'orders:write'] })
  const weak = shop.client({ Authorization: `Bearer ${secret}` })
  expect((await shop.guest.get('/backup')).status).toBe(401)
  expect((await weak.get('/backup')).status).toBe(403)
  expect((await weak.post('/restore')).status).toBe(403)
  expect((await weak.post('/restore/uploads')).status).toBe(403)
})
