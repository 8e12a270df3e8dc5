import { evictDurableObject } from 'cloudflare:test'
import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import { expect, it } from 'vitest'
import { isMigrated } from '../../../src/db/migrate'
import { orm } from '../../../src/db/statement'
import { commit } from '../../../src/services/core/commit'
import { backupOf, restore, rewritten, stagedIn } from '../../support/backups'
import { expectIntegrity, refusalOf } from '../../support/buying'
import { until } from '../../support/outbox'
import { backend, countByStatus, newShop, testStore, times } from '../../support/shop'

const FIRST = {
  tag: '0001_reviews',
  statements: [
    'CREATE TABLE app_topics (name TEXT PRIMARY KEY)',
    "INSERT INTO app_topics VALUES ('fit; size'), ('value');",
    `CREATE TABLE app_reviews (product_id TEXT NOT NULL REFERENCES products (id) ON DELETE CASCADE,
      topic TEXT REFERENCES app_topics (name), stars INTEGER NOT NULL)`,
    'CREATE INDEX app_reviews_by_product ON app_reviews (product_id)',
    'CREATE VIEW app_praise AS SELECT product_id FROM app_reviews',
  ],
}
const SECOND = {
  tag: '0002_scores',
  statements: ['ALTER TABLE app_reviews RENAME COLUMN stars TO score', 'UPDATE app_reviews SET score = score * 20'],
}
const reviews = sqliteTable('app_reviews', { productId: text(), topic: text(), stars: integer() })

const shopWith = (migrations) => newShop({ LOG_LEVEL: 'silent' }, testStore({ migrations }))

async function reviewedShop() {
  const shop = await shopWith([FIRST])
  const { id } = await shop.addProduct()
  await shop.sql("INSERT INTO app_reviews VALUES (?, 'value', 4)", id)
  await shop.sql("DELETE FROM app_topics WHERE name <> 'value'")
  return shop
}

it('applies each migration once, however many requests come first and however often the shop starts', async () => {
  const shop = await shopWith(async () => [FIRST])
  expect(countByStatus(await Promise.all(times(10, () => shop.api.get('/settings'))))).toEqual({ 200: 10 })
  await evictDurableObject(shop.stub)
  expect(await shop.sql('SELECT count(*) FROM app_topics')).toEqual([[2]])
})

it("writes a project's rows with their audit entry, and lets the shop delete what they refer to", async () => {
  const on = {
    'product.created': ({ data }, { shop }) =>
      commit(shop, {
        statements: [orm.insert(reviews).values({ productId: data.id, stars: 5 })],
        audit: { action: 'app_review.created', subjectId: data.id, after: { stars: 5 } },
        result: null,
      }),
  }
  const shop = await newShop({}, testStore({ migrations: [FIRST], on }))
  const { id } = await shop.addProduct()
  await until(async () => (await shop.sql('SELECT 1 FROM app_reviews')).length > 0)
  expect((await shop.api.get('/audit')).text).toContain('app_review.created')
  expect((await shop.operator().get('/admin/audit')).status).toBe(200)
  expect((await shop.api.delete(`/products/${id}`)).status).toBe(204)
  expect(await shop.sql('SELECT 1 FROM app_reviews')).toEqual([])
})

it('names a migration that fails or breaks a rule, and keeps nothing of it', async () => {
  const next = { tag: '0002_next', statements: [] }
  const shop = await shopWith([FIRST, next])
  for (const [reason, ...statements] of [
    ['Statement 2 failed', 'INSERT INTO app_nowhere VALUES (1)'],
    ['start with "app_"', 'CREATE TABLE wishlists (n)'],
    ['start with "app_"', 'ALTER TABLE orders ADD COLUMN app_note TEXT'],
    ['start with "app_"', 'CREATE UNIQUE INDEX app_one_each ON orders (email)'],
    ['BLOB', 'CREATE TABLE app_files (bytes BLOB)'],
    ['virtual table', 'CREATE VIRTUAL TABLE app_words USING fts5(word)'],
    ['ON DELETE CASCADE', 'CREATE TABLE app_pins (id TEXT REFERENCES products (id))'],
    ['ON DELETE CASCADE', 'CREATE TABLE app_pins (id TEXT NOT NULL REFERENCES products (id) ON DELETE SET NULL)'],
    [
      'circle',
      'CREATE TABLE app_a (id TEXT UNIQUE REFERENCES app_b (id))',
      'CREATE TABLE app_b (id TEXT UNIQUE REFERENCES app_a (id))',
    ],
    ['a single', 'CREATE TABLE app_a (n); CREATE TABLE app_b (n)'],
    ['a single', 'COMMIT'],
  ]) {
    next.statements = ['CREATE TABLE app_half (n)', ...statements]
    const { body } = await shop.api.get('/settings')
    expect(body).toMatchObject({ status: 503, code: 'misconfigured', detail: expect.stringContaining(reason) })
    expect(body.detail).toContain('"0002_next"')
  }
  next.statements = ['CREATE TABLE app_half (n)']
  expect((await shop.api.get('/settings')).status).toBe(200)
})

it('refuses two migrations with one tag', async () => {
  const shop = await shopWith([FIRST, { ...SECOND, tag: FIRST.tag }])
  expect((await shop.api.get('/settings')).body.detail).toContain('the same tag')
})

// A server's threads all run one build.
it.skipIf(backend === 'file')(
  'runs nothing for a Worker with other migrations, and trusts no replica that lacks one',
  async () => {
    const shop = await shopWith([FIRST])
    const passes = async (migrations) => {
      const { sql, args } = isMigrated(migrations)
      return (await shop.sql(sql, ...args)).length
    }
    expect([await passes([FIRST]), await passes([FIRST, SECOND])]).toEqual([1, 0])
    const batch = { queries: [{ sql: 'DELETE FROM app_topics', args: [] }], mode: 'write' }
    expect((await shop.stub.serve(batch, shop.caller)).failure.kind).toBe('updating')
    expect(await shop.sql('SELECT count(*) FROM app_topics')).toEqual([[2]])
  },
)

it.each([
  ['the same', [FIRST], 'stars', 4],
  ['later', [FIRST, SECOND], 'score', 80],
])('restores into a project with %s migrations', async (_name, migrations, column, value) => {
  const backup = await backupOf(await reviewedShop())
  const shop = await shopWith(migrations)
  const reply = await restore(shop, backup)
  expect(reply.status, reply.text).toBeLessThan(300)
  expect(await shop.sql(`SELECT ${column} FROM app_reviews`)).toEqual([[value]])
  expect(await shop.sql('SELECT name FROM app_topics')).toEqual([['value']])
  await expectIntegrity(shop)
})

it('runs the migrations over a backup from before the project had any', async () => {
  const old = await newShop()
  await old.addProduct()
  const fill = { tag: 'fill', statements: ['INSERT INTO app_reviews SELECT id, NULL, 3 FROM products'] }
  const shop = await shopWith([FIRST, fill])
  await restore(shop, await backupOf(old))
  expect(await shop.sql('SELECT stars FROM app_reviews')).toEqual([[3]])
})

it('refuses, by name, a backup whose migrations the project lacks', async () => {
  const shop = await newShop()
  const reply = await restore(shop, await backupOf(await reviewedShop()))
  expect([refusalOf(reply), await shop.listAll('/products')]).toEqual([[422, 'unsupported_backup'], []])
  expect(reply.body.detail).toContain('"0001_reviews"')
})

it("keeps a project's rows when a restore is refused", async () => {
  const backup = await backupOf(await reviewedShop())
  const shop = await shopWith([FIRST])
  const misfit = rewritten(backup, (lines) =>
    lines.map((line) => (line.table === 'app_topics' ? { ...line, columns: ['title'] } : line)),
  )
  expect(refusalOf(await restore(shop, misfit))).toEqual([422, 'invalid_backup'])
  await shop.sql("INSERT INTO app_topics VALUES ('mine')")
  const reply = await restore(shop, backup)
  expect([refusalOf(reply), reply.body.detail]).toEqual([
    [409, 'shop_not_empty'],
    expect.stringContaining('app_topics'),
  ])
  expect([await shop.sql('SELECT count(*) FROM app_topics'), await stagedIn(shop)]).toEqual([[[3]], []])
})
