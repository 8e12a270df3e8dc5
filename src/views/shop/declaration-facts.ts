import { readableEmail } from '../../domain/core/email-address'
import type { Declaration } from '../../services/sales/withdrawals/schemas'
import type { View } from '../view'

type Declared = Pick<Declaration, 'name' | 'orderNumber' | 'email'> & Partial<Declaration>

/** What the confirming step, the receipt and the emails all show. The time names its zone, as it may be evidence. */
export function declarationFacts(declared: Declared, { t, language, settings }: View): [string, string][] {
  const { name, orderNumber, email, message, createdAt } = declared
  const style = { dateStyle: 'long', timeStyle: 'long', timeZone: settings.timeZone } as const
  const locale = settings.locale.startsWith(language) ? settings.locale : language
  const facts: [string, string][] = [
    [t.fields.name, name],
    [t.rights.orderNumber, orderNumber],
    [t.fields.email, readableEmail(email)],
    [t.rights.concerns, message || t.rights.wholeOrder],
  ]
  if (createdAt) facts.push([t.rights.receivedAt, new Intl.DateTimeFormat(locale, style).format(new Date(createdAt))])
  return facts
}
