import type { CustomField, RecordKind } from '../../domain/core/custom-fields'
import type { Metadata } from '../../domain/core/metadata'
import type { FormReader } from '../../http/form-reader'
import { customFields, metadataErrors } from '../../services/core/metadata'
import type { Shop } from '../../services/core/shop'

const DECIMALS = 6

function readValue(form: FormReader, field: CustomField, locale: string): unknown {
  const name = `metadata.${field.key}`
  const text = form.text(name)
  if (text === undefined) return null
  if (field.type === 'boolean') return form.checked(name)
  if (field.type !== 'number') return text
  return field.integer ? form.integer(name, locale) : form.signedDecimal(name, DECIMALS, locale)
}

/** Only the fields that were changed in the form, so that what another system has written meanwhile stays. */
export async function readCustomFields(form: FormReader, shop: Shop, kind: RecordKind): Promise<Metadata | undefined> {
  const changed = (await customFields(shop, kind)).filter(
    ({ key }) => form.text(`metadata.${key}`) !== form.text(`shownMetadata.${key}`),
  )
  if (changed.length === 0) return undefined
  const { locale } = await shop.settings()
  const patch = Object.fromEntries(changed.map((field) => [field.key, readValue(form, field, locale)]))
  // Here as well as in the service, so that the form names all of its errors at once.
  form.errors.push(...(await metadataErrors(shop, kind, patch)))
  return patch
}
