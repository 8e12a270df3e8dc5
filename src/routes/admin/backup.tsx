import { z } from 'zod'
import { invalid } from '../../domain/core/errors'
import { limits } from '../../domain/core/limits'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { downloadHeaders } from '../../http/download'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { parse } from '../../services/core/fields'
import { settingsSchema } from '../../services/core/settings/schemas'
import { updateSettings } from '../../services/core/settings/update-settings'
import { isShopEmpty } from '../../services/transfer/backup/emptiness'
import { MEDIA_TYPE } from '../../services/transfer/backup/format'
import { canKeepBackups, deleteBackup, listBackups, startBackup } from '../../services/transfer/backup/kept-backups'
import { latestRestore, restoreBackup, startRestore } from '../../services/transfer/backup/restore-backup'
import { type Backup, downloadBackup, takeBackup } from '../../services/transfer/backup/take-backup'
import { partNumber, savePart, startUpload } from '../../services/transfer/backup/upload-in-parts'
import { type BackupForms, BackupPage } from '../../views/admin/backup'

const restoreForm = z.object({ file: z.instanceof(File).optional(), uploadId: z.string().optional() })

const here = (c: Context): string => c.var.shop.paths.admin('backup')

async function backupPage(c: Context, forms: BackupForms = {}): Promise<Response> {
  const { shop } = c.var
  const [isEmpty, restore] = [await isShopEmpty(shop), await latestRestore(shop)]
  const kept = canKeepBackups(shop) ? await listBackups(shop) : undefined
  // Only while someone is waiting, since a reload empties the page's forms.
  const isAwaited = kept?.some(({ kind, status, error }) => kind !== 'nightly' && status === 'running' && !error)
  if (c.req.method === 'GET' && (isAwaited || restore?.status === 'running')) c.header('Refresh', '2')
  return c.render(<BackupPage isEmpty={isEmpty} kept={kept} restore={restore} {...forms} />, { title: 'Backup' })
}

function send(c: Context, { body, fileName }: Backup): Response {
  return c.body(body, 200, downloadHeaders(MEDIA_TYPE, fileName))
}

/** For a lone button on the page. */
function press(c: Context, act: () => Promise<unknown>, message: string): Promise<Response> {
  return submit(c, { act, done: () => redirectWithFlash(c, here(c), message), again: here(c) })
}

const BEGUN = 'The restore has begun.'

export const backup = group()
  .get('/', allow('backup:read'), (c) => backupPage(c))
  .post('/download', allow('backup:read'), async (c) => send(c, await takeBackup(c.var.shop)))
  // The form's other fields come on top of the file.
  .post('/', allow('backup:write', { bodyBytes: limits.backupPartBytes + 10_000 }), (c) =>
    submit(c, {
      schema: restoreForm,
      read: (form) => ({ file: form.files('file')[0], uploadId: form.text('uploadId') }),
      act: async ({ file, uploadId }) => {
        if (uploadId) return startRestore(c.var.shop, { uploadId })
        if (!file) throw invalid('file', 'Choose a backup file.')
        return (await restoreBackup(c.var.shop, file.stream())).result
      },
      done: (result) =>
        'status' in result
          ? redirectWithFlash(c, here(c), BEGUN)
          : redirectWithFlash(c, c.var.shop.paths.admin(), 'The backup has been restored.'),
      again: (form) => backupPage(c, { restoreForm: form }),
    }),
  )
  .post('/uploads', allow('backup:write'), async (c) => c.text((await startUpload(c.var.shop)).id))
  .post('/uploads/:id/:part', allow('backup:write', { bodyBytes: limits.backupPartBytes }), async (c) => {
    const part = parse(partNumber, c.req.param('part'))
    await savePart(c.var.shop, c.req.param('id'), part, new Uint8Array(await c.req.arrayBuffer()))
    return c.body(null, 204)
  })
  .post('/now', allow('backup:write'), (c) => press(c, () => startBackup(c.var.shop), 'The backup is being made.'))
  .post('/keep', allow('backup:write'), allow('settings:write'), (c) =>
    submit(c, {
      schema: z.object({ backupsKept: settingsSchema.shape.backupsKept }),
      read: (form) => ({ backupsKept: form.integer('backupsKept') }),
      act: (input) => updateSettings(c.var.shop, input),
      done: () => redirectWithFlash(c, here(c), 'Saved.'),
      again: (form) => backupPage(c, { keepForm: form }),
    }),
  )
  .post('/:id/download', allow('backup:read'), async (c) =>
    send(c, await downloadBackup(c.var.shop, c.req.param('id'))),
  )
  .post('/:id/restore', allow('backup:write'), (c) =>
    press(c, () => startRestore(c.var.shop, { backupId: c.req.param('id') }), BEGUN),
  )
  .post('/:id/delete', allow('backup:write'), (c) =>
    press(c, () => deleteBackup(c.var.shop, c.req.param('id')), 'The backup has been deleted.'),
  )
