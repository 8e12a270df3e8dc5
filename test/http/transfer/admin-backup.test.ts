import { expect, it } from 'vitest'
import { backupOf } from '../../support/backups'
import { newShop } from '../../support/shop'
import { onceTokenOf } from '../../support/visitor'

it('downloads a backup that the page of a new shop restores, once however often the form is sent', async () => {
  const [source, target] = [await newShop(), await newShop()]
  await source.addProduct({ name: 'Teapot' })
  const download = await source.operator().post('/admin/backup/download')
  expect(download.headers.get('Content-Disposition')).toMatch(/^attachment; filename="backup-[\dT-]+Z\.ndjson"$/)

  const owner = target.operator()
  const fields = { _once: onceTokenOf(await owner.get('/admin/backup')), file: new File([download.bytes], 'b.ndjson') }
  const replies = [await owner.post('/admin/backup', fields), await owner.post('/admin/backup', fields)]
  expect(replies.map(({ status }) => status)).toEqual([303, 303])
  expect((await target.listAll('/products')).map(({ name }) => name)).toEqual(['Teapot'])
  expect((await owner.get('/admin/backup')).text).toContain('only into an empty shop')
})

it('says why a file was refused', async () => {
  const shop = await newShop()
  const file = new File([(await backupOf(shop)).slice(0, -20)], 'b.ndjson')
  const cutOff = await shop.operator().post('/admin/backup', { file })
  expect([cutOff.status, cutOff.text]).toEqual([422, expect.stringContaining('This backup is cut off')])
  expect((await shop.operator().post('/admin/backup')).text).toContain('Choose a backup file.')
})

it('is closed to a manager', async () => {
  const manager = await (await newShop()).signedInStaff('manager')
  expect((await manager.get('/admin/backup')).status).toBe(403)
  expect((await manager.post('/admin/backup/download')).status).toBe(403)
})
