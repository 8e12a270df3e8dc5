import { beforeEach, describe, expect, it } from 'vitest'
import { backupOf, linesOf, restore, rewritten, sendPart, stagedIn } from '../../support/backups'
import { countByStatus, newShop, times, travel } from '../../support/shop'

const AWKWARD = `Robert'); DROP TABLE products; -- "\\ \u2028 抹茶 🍵 {"end":true}`

let source
let target
let backup
beforeEach(async () => {
  ;[source, target] = [await newShop(), await newShop()]
  await source.api.patch('/settings', { name: 'Tea House', currency: 'EUR' })
  await source.addProduct({ name: 'Crème brûlée', sku: '007', categories: ['Food > Sweets'], manufacturer: 'Acme' })
  await source.addProduct({ name: AWKWARD, sku: '1e3', unitPrice: 999_999_999_999, status: 'draft' })
  backup = await backupOf(source)
})

async function answersOf(shop) {
  const paths = ['/products?status=any', '/products?q=creme', '/products?category=food', '/categories', '/settings']
  const replies = await Promise.all([...paths, '/stock/movements'].map((path) => shop.api.get(path)))
  return replies.map(({ text }) => text.replaceAll(shop.host, 'HOST'))
}

it('gives an empty shop the same answers, with lists and search rebuilt', async () => {
  expect((await target.guest.get('/products')).body.data).toEqual([])
  const reply = await restore(target, backup)
  const [{ id, createdAt, rows }] = linesOf(backup)
  expect(reply.body).toEqual({ backupId: id, createdAt, rows, files: 0 })
  expect(await answersOf(target)).toEqual(await answersOf(source))
  expect((await target.guest.get('/products')).body.data).toHaveLength(1)
  expect((await target.listAll('/audit')).slice(1)).toEqual(await source.listAll('/audit'))
  expect(await stagedIn(target)).toEqual([])
})

it('restores rows that are too long to travel as JSON', async () => {
  const description = `${'"巻'.repeat(95_000)}`
  const { id } = await source.addProduct({ description })
  await source.api.patch(`/products/${id}`, { description: '巻'.repeat(199_000) })
  await source.sql('UPDATE products SET search_text = ? WHERE id = ?', '"'.repeat(1_100_000), id)
  expect((await restore(target, await backupOf(source))).status).toBe(200)
  const lengths = ['SELECT length(description), length(search_text) FROM products WHERE id = ?', id]
  expect(await target.sql(...lengths)).toEqual(await source.sql(...lengths))
})

it('keeps the staff, keys and audit log of a shop that has only been set up, and replaces its settings', async () => {
  await source.create('/staff', { email: 'owner@example.com', role: 'read_only', password: 'an older password' })
  const oldKey = await source.create('/api-keys', { name: 'Old', scopes: ['audit:read'] })
  const owner = await target.signedInStaff('owner')
  await target.api.patch('/settings', { name: 'New', tagline: 'Soon' })
  const entriesBefore = await target.listAll('/audit')

  expect((await restore(target, await backupOf(source))).status).toBe(200)
  expect(await target.listAll('/staff')).toEqual([owner.member])
  expect((await target.api.get('/settings')).body).toMatchObject({ name: 'Tea House', tagline: '' })
  const audit = await target.client({ Authorization: `Bearer ${oldKey.secret}` }).get('/audit')
  expect(audit.body.data).toEqual(expect.arrayContaining(entriesBefore))
  expect(audit.body.data).toHaveLength(entriesBefore.length + (await source.listAll('/audit')).length + 1)
})

it('refuses a shop that has a catalog, and says so', async () => {
  await target.addProduct()
  const { status, body } = await restore(target, backup)
  expect([status, body.code]).toEqual([409, 'shop_not_empty'])
  expect(body.detail).toContain('products')
})

it('lets one of two simultaneous restores through', async () => {
  expect(countByStatus(await Promise.all(times(2, () => restore(target, backup))))).toEqual({ 200: 1, 409: 1 })
  expect(await answersOf(target)).toEqual(await answersOf(source))
})

it('replays a restore under its Idempotency-Key, but not for another file', async () => {
  const key = { 'Idempotency-Key': 'move' }
  const [first, twin] = await Promise.all(times(2, () => restore(target, backup, key)))
  const again = await restore(target, backup, key)
  expect([twin.body, again.body]).toEqual([first.body, first.body])
  expect(again.headers.get('Idempotent-Replayed')).toBe('true')
  expect((await restore(target, await backupOf(source), key)).body.code).toBe('idempotency_key_reused')
  expect((await restore(target, backup.replace('Acme', 'Acne'), key)).status).toBe(422)
})

it('shows nothing until the last line has arrived', async () => {
  const { readable, writable } = new TransformStream()
  const writer = writable.getWriter()
  const reply = restore(target, readable)
  const end = backup.lastIndexOf('{"end"')
  await writer.write(new TextEncoder().encode(backup.slice(0, end)))
  await expect.poll(() => stagedIn(target)).not.toEqual([])
  expect(await target.listAll('/products?status=any')).toEqual([])
  await writer.write(new TextEncoder().encode(backup.slice(end)))
  await writer.close()
  expect((await reply).status).toBe(200)
})

it('refuses what is cut off, altered or not a backup, says which, and leaves the shop empty', async () => {
  const lines = backup.split('\n')
  const row = lines.findIndex((line) => line.includes('"007"'))
  const edit = (change) => rewritten(backup, (all) => all.map((line) => change(line) ?? line))
  const cases = [
    ['', 'not a backup'],
    ['name,price\nLamp,10\n', 'not a backup'],
    [backup.slice(0, backup.length / 2), 'cut off'],
    [backup.slice(0, backup.lastIndexOf('{"end"')), 'cut off'],
    [backup.slice(0, -5), 'cut off'],
    [backup.replace('999999999999', '999999999998'), 'altered'],
    [backup.replaceAll('\n', '\r\n'), 'altered'],
    [lines.toSpliced(row, 1).join('\n'), 'altered'],
    [lines.toSpliced(row, 0, lines[row]).join('\n'), 'altered'],
    [backup + backup, 'altered'],
    [backup.replace('"version":1', '"version":2'), 'later release'],
    [backup.replace(/"migration":"\w+"/, '"migration":"9999_later"'), 'newer'],
    [backup.replace('"table":"products"', '"table":"migrations"'), 'does not restore'],
    [backup.replace('"sort_name"', '"name) SELECT 1; --"'), 'columns'],
    [edit((line) => (line.includes?.('007') ? line.with(0, { nested: true }) : undefined)), 'damaged'],
    [edit((line) => (line.includes?.('007') ? line.with(1, 'no-such-product') : undefined)), 'break a rule'],
    [rewritten(backup, (all) => [...all, { file: '../other', contentType: 'image/png', size: 0 }]), 'damaged'],
  ]
  const before = await answersOf(target)
  for (const [body, cause] of cases) {
    const reply = await restore(target, body)
    expect([reply.status, reply.body.detail]).toEqual([422, expect.stringContaining(cause)])
  }
  expect(await answersOf(target)).toEqual(before)
  expect(await stagedIn(target)).toEqual([])
  expect((await restore(target, backup.trimEnd())).status).toBe(200)
})

it('refuses a line that would not fit in memory', async () => {
  expect((await restore(target, 'x'.repeat(13_000_000))).status).toBe(413)
})

it('reads a backup from before a column and a table were added', async () => {
  await target.sql('ALTER TABLE variants ADD COLUMN shelf INTEGER NOT NULL DEFAULT 7')
  await target.sql('CREATE TABLE reviews (product_id TEXT REFERENCES products (id))')
  expect((await restore(target, backup)).status).toBe(200)
  expect(await target.sql('SELECT DISTINCT shelf FROM variants')).toEqual([[7]])
})

it('indexes a catalog of more than one batch', async () => {
  const columns = 'name, slug, description, condition, status, discontinued, tags, sort_name, search_name, search_text'
  await source.sql(
    `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2100)
    INSERT INTO products (id, ${columns}, version, created_at, updated_at)
    SELECT 'copy' || i, ${columns}, 1, 0, 0 FROM n, products WHERE status = 'active'`,
  )
  await restore(target, await backupOf(source))
  expect(await target.sql('SELECT count(*) FROM product_cards')).toEqual([[2102]])
})

describe('in parts', () => {
  it('restores once every part is there, wherever they were cut', async () => {
    const bytes = new TextEncoder().encode(backup)
    const cut = bytes.indexOf(0xf0) + 2
    const { id } = await target.create('/restore/uploads')
    await sendPart(target, id, 1, bytes.subarray(0, cut))
    expect((await target.api.post(`/restore?upload=${id}`)).body.detail).toContain('cut off')
    await sendPart(target, id, 2, bytes.subarray(cut))
    expect((await target.api.post(`/restore?upload=${id}`)).status).toBe(200)
    expect(await answersOf(target)).toEqual(await answersOf(source))
  })

  it('is refused before anything is sent if the shop is not empty', async () => {
    expect((await source.api.post('/restore/uploads')).body.code).toBe('shop_not_empty')
  })

  it('forgets an upload after six hours', async () => {
    const { id } = await target.create('/restore/uploads')
    await sendPart(target, id, 1, backup)
    travel({ hours: 7 })
    await target.runAlarm()
    expect(await stagedIn(target)).toEqual([])
    expect((await sendPart(target, id, 2, backup)).status).toBe(404)
    expect((await target.api.post(`/restore?upload=${id}`)).status).toBe(404)
  })
})
