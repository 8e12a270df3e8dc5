import type { Seo } from '../../domain/core/seo'
import type { FormReader } from '../../http/form-reader'

/** A form without these fields leaves them alone. */
export function readSeo(form: FormReader): Seo {
  const sent = ['seoTitle', 'seoDescription'].filter((name) => form.list(name).length > 0)
  return Object.fromEntries(sent.map((name) => [name, form.raw(name)]))
}
