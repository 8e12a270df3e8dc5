import { ShopError } from '../../domain/core/errors'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { downloadHeaders } from '../../http/download'
import type { FormReader } from '../../http/form-reader'
import { submit } from '../../http/forms'
import { streamedForm } from '../../http/streamed-form'
import { parse } from '../../services/core/fields'
import { CSV_TYPE, EXPORTS } from '../../services/transfer/exports/exports'
import { countLinkedPictures, startCopyingPictures } from '../../services/transfer/imports/copy-pictures'
import type { Started } from '../../services/transfer/imports/enqueue-job'
import { getImport, listImports } from '../../services/transfer/imports/get-import'
import { type Import, importOptions, uploadQuery } from '../../services/transfer/imports/schemas'
import { rerunImport, startImport } from '../../services/transfer/imports/start-import'
import { ImportPage, titleOf } from '../../views/admin/imports/import'
import { ImportsPage } from '../../views/admin/imports/overview'
import { type FormState, ONCE_FIELD } from '../../views/components/form-state'

async function overview(c: Context, form?: FormState): Promise<Response> {
  const [latest, linkedPictures] = await Promise.all([listImports(c.var.shop), countLinkedPictures(c.var.shop)])
  const page = <ImportsPage imports={latest} linkedPictures={linkedPictures} files={EXPORTS} form={form} />
  return c.render(page, { title: 'Import and export' })
}

function toImport(c: Context, { job }: Started): Response {
  return c.redirect(c.var.shop.paths.admin('imports', job.id), 303)
}

/** A job keeps the record of its own request, so these forms pass their one-time token on to it. */
function identityOf(c: Context, form: FormReader): string[] {
  const { [ONCE_FIELD]: token = [crypto.randomUUID()], ...typed } = form.typed()
  return [c.var.shop.actor.id, c.req.path, ...token, JSON.stringify(typed)]
}

/** Only what the merchant has changed, so that the other columns are still placed, and reported, as before. */
function mappingOf(form: FormReader, { columns, mapping }: Import): Record<string, string> {
  const changed = columns.flatMap(({ field }, at) => {
    const chosen = form.text(`column.${at + 1}`)
    return chosen && chosen !== field ? [[`#${at + 1}`, chosen]] : []
  })
  return { ...mapping, ...Object.fromEntries(changed) }
}

export const imports = group()
  .get('/', allow('catalog:read'), (c) => overview(c))
  .post('/', allow('catalog:write', { bodyBytes: 'streamed' }), async (c) => {
    try {
      const { fields, fileName, content } = await streamedForm(c)
      const query = parse(uploadQuery, {
        dryRun: 'true',
        name: fileName,
        kind: fields.get('kind') || undefined,
        encoding: fields.get('encoding') || undefined,
      })
      return toImport(
        c,
        await startImport(c.var.shop, { content, bytes: Number(c.req.header('Content-Length')) }, query),
      )
    } catch (error) {
      if (!(error instanceof ShopError) || error.status > 422) throw error
      c.status(422)
      return overview(c, { values: {}, errors: error.details.errors ?? [{ field: 'file', message: error.message }] })
    }
  })
  .post('/pictures', allow('catalog:write'), (c) =>
    submit(c, {
      repeatable: true,
      act: (_, form) => startCopyingPictures(c.var.shop, identityOf(c, form)),
      done: (started) => toImport(c, started),
      again: c.var.shop.paths.admin('imports'),
    }),
  )
  .get('/:id', allow('catalog:read'), async (c) => {
    const job = await getImport(c.var.shop, c.req.param('id'))
    if (job.status === 'running') c.header('Refresh', '2')
    return c.render(<ImportPage job={job} />, { title: titleOf(job) })
  })
  .post('/:id', allow('catalog:write'), async (c) => {
    const job = await getImport(c.var.shop, c.req.param('id'))
    return submit(c, {
      schema: importOptions,
      read: (form) => ({
        dryRun: form.checked('dryRun'),
        skipErrors: form.checked('skipErrors'),
        decimalMark: form.text('decimalMark'),
        sheet: form.text('sheet'),
        columns: form.text('sheet') ? {} : mappingOf(form, job),
      }),
      repeatable: true,
      act: (options, form) => rerunImport(c.var.shop, job.id, options, identityOf(c, form)),
      done: (started) => toImport(c, started),
      again: c.var.shop.paths.admin('imports', job.id),
    })
  })

export const csvExports = group()

for (const { file, scope, open } of EXPORTS) {
  csvExports.get(`/${file}`, allow(scope), async (c) =>
    c.body(await open(c.var.shop), 200, downloadHeaders(CSV_TYPE, file)),
  )
}
