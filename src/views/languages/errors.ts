import { errorPatterns } from './en'
import type { Messages } from './wording'

const PATTERNS = Object.entries(errorPatterns)

const own = (table: Partial<Record<string, string>>, key: string): string | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined

/** An error without a translation stays English, which still names its cause. */
export function translateError(message: string, { errors }: Messages): string {
  const exact = own(errors, message)
  if (exact !== undefined) return exact
  const [name, pattern = message] =
    PATTERNS.find(([, english]) => (typeof english === 'string' ? english === message : english.test(message))) ?? []
  const translation = name && own(errors, name)
  return translation ? message.replace(pattern, translation) : message
}

/** `shippingAddress.postalCode` is "Postal code". A field without a label is called by its name. */
export function fieldLabel(field: string, { fields }: Messages): string {
  const name = field.split('.').findLast((part) => !/^\d+$/.test(part)) ?? ''
  const words = name.replace(/([a-z])([A-Z0-9])/g, '$1 $2')
  return own(fields, name) ?? words.charAt(0).toUpperCase() + words.slice(1).toLowerCase()
}
