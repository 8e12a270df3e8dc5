import { evictDurableObject } from 'cloudflare:test'
import { expect, it } from 'vitest'
import { migrate } from '../../../src/db/migrate'
import migrations from '../../../src/db/migrations.generated.json'
import { countByStatus, newShop, times } from '../../support/shop'

const databaseOf = (shop) => ({ run: (queries, mode) => shop.stub.serve({ queries, mode }, shop.caller) })

it('are applied once when many first requests arrive together', async () => {
  const shop = await newShop()
  expect(countByStatus(await Promise.all(times(50, (n) => shop.guest.get(`/products?limit=${n + 1}`))))).toEqual({
    200: 50,
  })
  expect((await shop.sql('SELECT tag FROM migrations ORDER BY tag')).flat()).toEqual(migrations.map(({ tag }) => tag))
})

it('leave the data alone when the shop starts again', async () => {
  const shop = await newShop()
  const { id } = await shop.addProduct()
  await evictDurableObject(shop.stub)
  expect((await shop.api.get(`/products/${id}`)).status).toBe(200)
})

it('are applied once by two runners at once', async () => {
  const shop = await newShop()
  const next = [{ tag: 'next', statements: ['CREATE TABLE extra (n)', 'INSERT INTO extra VALUES (1)'] }]
  expect(await Promise.all(times(2, () => migrate(databaseOf(shop), next)))).toEqual([undefined, undefined])
  expect(await shop.sql('SELECT n FROM extra')).toEqual([[1]])
})

it('leave nothing behind when one fails halfway', async () => {
  const shop = await newShop()
  const broken = [{ tag: 'broken', statements: ['CREATE TABLE extra (n)', 'INSERT INTO nowhere VALUES (1)'] }]
  expect((await migrate(databaseOf(shop), broken)).message).toContain('nowhere')
  expect(
    await shop.sql(
      "SELECT name FROM sqlite_master WHERE name = 'extra' UNION SELECT tag FROM migrations WHERE tag = 'broken'",
    ),
  ).toEqual([])
})
