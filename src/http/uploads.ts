import { invalid } from '../domain/core/errors'
import { limits } from '../domain/core/limits'
import { type ImageUpload, imageDetails } from '../services/catalog/images/schemas'
import { parse } from '../services/core/fields'
import type { Context } from './context'
import { FormReader } from './form-reader'

/** The body limit of a route that takes pictures: three of the largest, which an isolate's memory allows. */
export const UPLOAD_BODY = { bodyBytes: 3 * limits.uploadBytes + limits.bodyBytes }

/** A form's `file` fields, each with the `alt` field at the same place. */
export async function uploadsOf(form: FormReader): Promise<[ImageUpload, ...ImageUpload[]]> {
  const alts = form.list('alt')
  const [first, ...others] = await Promise.all(
    form.files('file').map(async (file, index) => ({
      bytes: new Uint8Array(await file.arrayBuffer()),
      ...parse(imageDetails, { alt: alts[index] }),
    })),
  )
  if (!first) throw invalid('file', 'Choose a picture.')
  return [first, ...others]
}

/** The API takes one picture: as the whole body, or in a multipart form. */
export async function uploadOfRequest(c: Context): Promise<ImageUpload> {
  const details = parse(imageDetails, c.req.query())
  if (!/^multipart\//i.test(c.req.header('Content-Type') ?? '')) {
    return { bytes: new Uint8Array(await c.req.arrayBuffer()), ...details }
  }
  const [upload, another] = await uploadsOf(await FormReader.of(c))
  if (another) throw invalid('file', 'Send one picture in each request.')
  return { bytes: upload.bytes, alt: upload.alt ?? details.alt }
}

/** The body limit of a form with a description or a page in it. A browser sends most signs as three bytes. */
export const HTML_FORM_BODY = { bodyBytes: 3 * limits.bodyBytes }
