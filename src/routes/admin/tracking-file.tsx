import { invalid } from '../../domain/core/errors'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import type { FormReader } from '../../http/form-reader'
import { submit } from '../../http/forms'
import { importTracking } from '../../services/transfer/tracking/import-tracking'
import { readTrackingFile } from '../../services/transfer/tracking/read-tracking-file'
import { trackingRows } from '../../services/transfer/tracking/schemas'
import { TrackingReportPage, TrackingUploadPage, trackingSummary } from '../../views/admin/orders/tracking-file'
import type { FormState } from '../../views/components/form-state'

const META = { title: 'Import tracking numbers' }

function showUpload(c: Context, form?: FormState): Response | Promise<Response> {
  return c.render(<TrackingUploadPage form={form} />, META)
}

/** The preview carries the file's rows, so that nothing is stored until they are confirmed. */
function previewedRows(form: FormReader): unknown {
  try {
    return JSON.parse(form.raw('rows'))
  } catch {
    throw invalid('file', 'Choose a file.')
  }
}

export const trackingFile = group()
  .get('/', allow('orders:fulfill'), (c) => showUpload(c))
  .post('/', allow('orders:fulfill'), (c) =>
    submit(c, {
      repeatable: true,
      async act(_, form) {
        const [file] = form.files('file')
        if (!file) throw invalid('file', 'Choose a file.')
        const rows = await readTrackingFile(file)
        return { rows, report: await importTracking(c.var.shop, rows, { dryRun: true }) }
      },
      done: ({ rows, report }) => c.render(<TrackingReportPage report={report} toConfirm={rows} />, META),
      again: (form) => showUpload(c, form),
    }),
  )
  .post('/apply', allow('orders:fulfill'), (c) =>
    submit(c, {
      schema: trackingRows,
      read: previewedRows,
      repeatable: true,
      act: (rows) => importTracking(c.var.shop, rows, {}),
      done: (report) =>
        report.errors.length > 0
          ? c.render(<TrackingReportPage report={report} />, META)
          : redirectWithFlash(c, c.var.shop.paths.admin('orders'), trackingSummary(report)),
      again: c.var.shop.paths.admin('orders', 'tracking'),
    }),
  )
