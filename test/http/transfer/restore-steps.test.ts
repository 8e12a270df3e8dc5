import { evictDurableObject, runInDurableObject } from 'cloudflare:test'
import { createHash } from 'node:crypto'
import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { migrate } from '../../../src/db/migrate'
import { ResumableSha256 } from '../../../src/domain/transfer/resumable-sha256'
import { closeShop, moveRows } from '../../../src/services/transfer/backup/publish-rows'
import { restoreJob } from '../../../src/services/transfer/backup/restore-job'
import { stageBackup } from '../../../src/services/transfer/backup/stage-backup'
import { backupOf, linesOf, restore, rewritten, sendPart, settled, stagedIn } from '../../support/backups'
import { buy, expectIntegrity } from '../../support/buying'
import { newShop, testStore } from '../../support/shop'

const withoutAudit = (backup) => linesOf(backup).filter((line) => Array.isArray(line) && !/backup\./.test(line))

/** Large enough to be moved in more than one round. */
async function tradingShop() {
  const shop = await newShop()
  await buy(shop, [await shop.addProduct({ categories: ['Home > Light'] })])
  await shop.sql(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 30)
    INSERT INTO idempotency_keys (key, fingerprint, result, expires_at) SELECT i, '', hex(zeroblob(50000)), 9e15 FROM n`)
  return shop
}

it('keeps a half-filled shop closed through a restart and a migration, and then finishes', async () => {
  const [backup, target] = [await backupOf(await tradingShop()), await newShop({ LOG_LEVEL: 'silent' })]
  const { id: uploadId } = await target.create('/restore/uploads')
  await sendPart(target, uploadId, 1, backup)
  const context = target.context()
  const progress = {
    phase: 'reading',
    source: { uploadId },
    actor: context.actor,
    header: linesOf(backup)[0],
    tables: [],
  }
  // The alarm leaves it alone until it is running.
  await target.sql(
    "INSERT INTO restores (id, status, created_at, progress) VALUES ('restore_1', 'paused', 0, ?)",
    JSON.stringify(progress),
  )
  const job = await context.db.read(restoreJob())
  for (const step of [stageBackup, closeShop, moveRows]) await step(context, job)
  expect(job.progress.phase).toBe('moving')

  const later = [
    {
      tag: 'later',
      statements: ["INSERT INTO settings VALUES (1, '{}', 1) ON CONFLICT DO NOTHING", 'DELETE FROM settings'],
    },
  ]
  expect(await runInDurableObject(target.stub, (object) => migrate(object.openBackend(), later))).toBeUndefined()
  await evictDurableObject(target.stub)
  for (const path of ['/carts', '/backup/kept']) {
    expect((await target.api.post(path, {})).body).toMatchObject({ status: 503, code: 'restoring' })
  }
  await target.sql("UPDATE restores SET status = 'running'")
  expect((await settled(target, '/restore/jobs/restore_1')).status).toBe('done')
  expect(await target.listAll('/orders')).toHaveLength(1)
  await expectIntegrity(target)
})

it('puts back all that the shop had when a late row breaks a rule', async () => {
  const [backup, target] = [await backupOf(await tradingShop()), await newShop()]
  await target.api.patch('/settings', { name: 'Mine' })
  await target.create('/api-keys', { name: 'Mine', scopes: ['audit:read'] })
  const before = withoutAudit(await backupOf(target))
  const broken = rewritten(backup, (lines) =>
    lines.with(
      lines.findIndex(({ table }) => table === 'stock_movements') + 1,
      lines[lines.findIndex(({ table }) => table === 'stock_movements') + 1].map(() => null),
    ),
  )
  expect((await restore(target, broken)).body.detail).toContain('break a rule of the table stock_movements')
  expect([withoutAudit(await backupOf(target)), await stagedIn(target)]).toEqual([before, []])
  await expect(target.sql('DELETE FROM audit_entries')).rejects.toThrow('append-only')
  expect((await restore(target, backup)).status).toBe(200)
})

it("moves a shop without a bucket, with a project's table that has no rowid", async () => {
  const statements = ['CREATE TABLE app_tags (name TEXT PRIMARY KEY) WITHOUT ROWID']
  const bare = () => newShop({ FILES: undefined }, testStore({ migrations: [{ tag: 'tags', statements }] }))
  const [source, target] = [await bare(), await bare()]
  await source.addProduct()
  await source.sql('INSERT INTO app_tags VALUES (hex(zeroblob(400000)))')
  expect((await restore(target, await backupOf(source))).status).toBe(200)
  expect(await target.sql('SELECT length(name) FROM app_tags')).toEqual([[800_000]])
  expect((await source.api.post('/backup/kept')).body.code).toBe('no_bucket')
})

it('gets the same SHA-256 as the runtime, wherever it is stopped and resumed', () => {
  fc.assert(
    fc.property(fc.array(fc.uint8Array({ maxLength: 200, size: 'max' })), (pieces) => {
      let digest = new ResumableSha256()
      for (const piece of pieces) {
        digest.add(piece)
        digest = new ResumableSha256(JSON.parse(JSON.stringify(digest.state)))
      }
      expect(digest.hex()).toBe(createHash('sha256').update(Buffer.concat(pieces)).digest('hex'))
    }),
  )
})
