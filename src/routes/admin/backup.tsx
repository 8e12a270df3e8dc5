import { z } from 'zod'
import { limits } from '../../domain/core/limits'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { downloadHeaders } from '../../http/download'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { isShopEmpty } from '../../services/transfer/backup/emptiness'
import { MEDIA_TYPE } from '../../services/transfer/backup/format'
import { restoreBackup } from '../../services/transfer/backup/restore-backup'
import { takeBackup } from '../../services/transfer/backup/take-backup'
import { BackupPage } from '../../views/admin/backup'
import type { FormState } from '../../views/components/form-state'

const restoreForm = z.object({ file: z.instanceof(File, { error: 'Choose a backup file.' }) })

async function backupPage(c: Context, form?: FormState): Promise<Response> {
  return c.render(<BackupPage isEmpty={await isShopEmpty(c.var.shop)} form={form} />, { title: 'Backup' })
}

export const backup = group()
  .get('/', allow('backup:read'), (c) => backupPage(c))
  .post('/download', allow('backup:read'), async (c) => {
    const { body, fileName } = await takeBackup(c.var.shop)
    return c.body(body, 200, downloadHeaders(MEDIA_TYPE, fileName))
  })
  .post('/', allow('backup:write', { bodyBytes: limits.backupPartBytes }), (c) =>
    submit(c, {
      schema: restoreForm,
      read: (form) => ({ file: form.files('file')[0] }),
      act: async ({ file }) => (await restoreBackup(c.var.shop, file.stream())).result,
      done: () => redirectWithFlash(c, c.var.shop.paths.admin(), 'The backup has been restored.'),
      again: (form) => backupPage(c, form),
    }),
  )
