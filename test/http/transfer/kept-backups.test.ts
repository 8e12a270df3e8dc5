import { evictDurableObject, runInDurableObject } from 'cloudflare:test'
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest'
import { migrate } from '../../../src/db/migrate'
import { advanceBackup } from '../../../src/services/transfer/backup/make-backup'
import { nextNight } from '../../../src/services/transfer/backup/plan-nightly'
import { backupOf, keptFile, linesOf, restore, settled, stagedIn, workOff } from '../../support/backups'
import { buy, expectIntegrity, stockOf } from '../../support/buying'
import { png, storedKeys, upload } from '../../support/pictures'
import { newShop, travel } from '../../support/shop'

let shop
let lamp
beforeEach(async () => {
  shop = await newShop({ LOG_LEVEL: 'silent' })
  lamp = await shop.addProduct()
})

const kept = async () => (await shop.api.get('/backup/kept')).body.data
const keysIn = async (folder) => (await storedKeys(shop)).filter((key) => key.includes(`/backups/${folder}/`))
const addPicture = async (size) => (await upload(shop, `/products/${lamp.id}/images`, png(size, size))).body

async function backUpNow() {
  const { id } = await shop.create('/backup/kept')
  return settled(shop, `/backup/kept/${id}`)
}

async function passNight() {
  travel({ days: 1 })
  await workOff(shop)
}

/** A backup that no alarm touches, and a way to do one unit of its work. */
async function pausedBackup() {
  await shop.sql(
    "INSERT INTO backups (id, kind, status, created_at, retry_at) VALUES ('b', 'manual', 'running', 0, 9e15)",
  )
  const step = async () => {
    const [[progress, rows, files, bytes]] = await shop.sql('SELECT progress, rows, files, bytes FROM backups')
    await advanceBackup(shop.context(), { id: 'b', kind: 'manual', failures: 0, progress, rows, files, bytes })
  }
  await step()
  const resume = async () => {
    await evictDurableObject(shop.stub)
    await shop.sql('UPDATE backups SET retry_at = 0')
    await workOff(shop)
  }
  return { step, resume }
}

it('goes on after a restart, and shows the moment at which it began', async () => {
  const picture = await addPicture(8)
  await shop.sql("INSERT INTO discarded_uploads VALUES ('/images/old.png', 9e15)")
  const before = linesOf(await backupOf(shop))
  const { resume } = await pausedBackup()
  await buy(shop, [[lamp, 3]])
  await shop.sql("INSERT OR REPLACE INTO discarded_uploads VALUES ('/images/old.png', 8e15)")
  await shop.api.patch(`/products/${lamp.id}`, { name: 'Renamed' })
  await shop.api.delete(`/products/${lamp.id}/images/${picture.id}`)
  await shop.addProduct({ name: 'Chair' })
  travel({ hours: 2 })
  await shop.runAlarm()
  await resume()

  const file = await keptFile(shop, 'b')
  const shopRows = (lines) =>
    lines.filter((line) => line.data || (Array.isArray(line) && !line.includes('backup.taken')))
  expect(shopRows(linesOf(file))).toEqual(shopRows(before))
  expect(await stagedIn(shop)).toEqual([])
  const copy = await newShop()
  expect((await restore(copy, file)).body.files).toBe(1)
  expect(await stockOf(copy, lamp)).toEqual([10, 0])
  await expectIntegrity(copy)
})

it('starts again when a migration arrives', async () => {
  await shop.sql('ALTER TABLE products ADD COLUMN doomed')
  const { resume } = await pausedBackup()
  const later = [{ tag: 'later', statements: ['ALTER TABLE products DROP COLUMN doomed'] }]
  expect(await runInDurableObject(shop.stub, (object) => migrate(object.openBackend(), later))).toBeUndefined()
  await shop.addProduct({ name: 'Chair' })
  await resume()
  travel({ minutes: 2 })
  await workOff(shop)
  const file = await keptFile(shop, 'b')
  expect([file.includes('Chair'), file.includes('doomed')]).toEqual([true, false])
})

it('backs up only after a day with changes, keeps the chosen number, and shares pictures', async () => {
  await shop.api.patch('/settings', { backupsKept: 2 })
  const [first] = [await addPicture(8), await addPicture(9)]
  await passNight()
  await passNight()
  const [oldest, ...others] = await kept()
  expect([oldest, others]).toEqual([expect.objectContaining({ kind: 'nightly', status: 'done', files: 2 }), []])
  expect(await shop.sql('SELECT * FROM planned_backups')).toEqual([])
  const versions = async () =>
    (await shop.env.FILES.list({ prefix: `${shop.host}/backups/pictures/` })).objects.map(({ version }) => version)
  const copies = await versions()

  await shop.api.delete(`/products/${lamp.id}/images/${first.id}`)
  travel({ hours: 1, minutes: 1 })
  await shop.runAlarm()
  await passNight()
  expect(await versions()).toEqual(copies)
  for (const name of ['Chair', 'Desk']) {
    await shop.addProduct({ name })
    await passNight()
  }
  expect((await kept()).map(({ files }) => files)).toEqual([1, 1])
  expect([(await keysIn('pictures')).length, await keysIn(`parts/${oldest.id}`)]).toEqual([1, []])
  expect(copies).toEqual(expect.arrayContaining(await versions()))
})

it('plans none when none is to be kept', async () => {
  await shop.operator().post('/admin/backup/keep', { backupsKept: '0' })
  await passNight()
  expect(await kept()).toEqual([])
})

it("waits for three o'clock where the shop is", () => {
  const after = (time, zone) => new Date(nextNight(Date.parse(time), zone)).toISOString()
  expect(after('2027-01-10T17:59:00Z', 'Asia/Tokyo')).toBe('2027-01-10T18:00:00.000Z')
  expect(after('2027-03-27T02:00:00Z', 'Europe/Berlin')).toBe('2027-03-28T01:00:00.000Z')
})

it('notices a part that was stored wrongly, warns when it gives up, and keeps the good backup', async () => {
  const good = await backUpNow()
  await shop.sql('DELETE FROM backups')
  const { step, resume } = await pausedBackup()
  await step()
  await shop.env.FILES.put(`${shop.host}/backups/parts/b/1`, 'other bytes')
  await shop.sql('UPDATE backups SET failures = 4')
  await resume()
  expect((await kept()).map(({ id, status }) => [id, status])).toEqual([
    ['b', 'failed'],
    [good.id, 'done'],
  ])
  expect(await stagedIn(shop)).toEqual([])
  expect((await shop.api.get('/attention')).text).toContain('part 1 is missing or has been altered')
  await backUpNow()
  expect((await shop.api.get('/attention')).text).not.toContain('backup_failed')
})

it('never hands out a damaged picture, and mends it with the next backup', async () => {
  await addPicture(8)
  const { id } = await backUpNow()
  const [key] = await keysIn('pictures')
  await shop.env.FILES.put(key, new Uint8Array((await shop.env.FILES.head(key)).size))
  expect((await shop.api.get(`/backup/kept/${id}/parts/2`)).body.code).toBe('backup_damaged')
  await backUpNow()
  expect(linesOf(await keptFile(shop, id)).at(-1)).toMatchObject({ end: true, files: 1 })
})

it('restores from the bucket alone, and is out of reach of shoppers and other shops', async () => {
  await addPicture(8)
  const { id } = await backUpNow()
  const other = await newShop()
  for (const path of [id, `${id}/file`, encodeURIComponent(`../../../${shop.host}/backups/manifests/${id}`)]) {
    expect((await other.api.get(`/backup/kept/${path}`)).status).toBe(404)
  }
  expect((await shop.request(`/images/${encodeURIComponent(`../backups/manifests/${id}`)}`)).status).toBe(404)

  for (const key of await storedKeys(shop)) {
    if (!key.includes('/backups/')) continue
    const file = await shop.env.FILES.get(key)
    await other.env.FILES.put(key.replace(shop.host, other.host), await file.arrayBuffer(), {
      httpMetadata: file.httpMetadata,
    })
  }
  const job = await other.create('/restore/jobs', { backupId: id })
  expect(await settled(other, `/restore/jobs/${job.id}`)).toMatchObject({ status: 'done', backupId: id, files: 1 })
  await expectIntegrity(other)
})

it('reloads its page in the admin until the backup is done', async () => {
  const refresh = async () => (await shop.operator().get('/admin/backup')).headers.get('Refresh')
  await pausedBackup()
  expect(await refresh()).toBe('2')
  await shop.sql('UPDATE backups SET retry_at = 0')
  await workOff(shop)
  expect(await refresh()).toBeNull()
})

it('is made, shown, downloaded and deleted in the admin', async () => {
  const owner = shop.operator()
  await addPicture(8)
  await owner.post('/admin/backup/now')
  const { id } = await settled(shop, `/backup/kept/${(await kept())[0].id}`)
  expect((await owner.get('/admin/backup')).text).toContain('Verified')
  expect((await owner.get('/admin')).text).toContain('Last good')
  expect(linesOf((await owner.post(`/admin/backup/${id}/download`)).text).at(-1).end).toBe(true)
  await owner.post(`/admin/backup/${id}/delete`)
  await workOff(shop)
  expect((await storedKeys(shop)).filter((key) => key.includes('/backups/'))).toEqual([])
  const actions = (await shop.listAll(`/audit?subjectId=${id}`)).map(({ action }) => action)
  expect(actions).toEqual(['backup.deleted', 'backup.downloaded', 'backup.taken', 'backup.requested'])
})

it('sets the alarm before a step, in case the runtime dies during it', async () => {
  await shop.sql('INSERT INTO planned_backups VALUES (0)')
  const alarmDuringStep = await runInDurableObject(shop.stub, async (object, { storage }) => {
    const { FILES } = shop.env
    const { list } = FILES
    // Only noted, since an alarm that is due would ring at once and no longer be there to see.
    await storage.deleteAlarm()
    const planned = []
    const noting = vi.spyOn(storage, 'setAlarm').mockImplementation(async (time) => void planned.push(time))
    onTestFinished(() => noting.mockRestore())
    let alarm
    FILES.list = async (options) => {
      if (options.prefix.startsWith(shop.host)) alarm ??= planned[0] ?? Infinity
      return list(options)
    }
    await object.alarm().finally(() => Object.assign(FILES, { list }))
    return alarm
  })
  expect(alarmDuringStep).toBeLessThan(Date.now() + 60_000)
})
