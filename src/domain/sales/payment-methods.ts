import type { PaymentMethod } from './order-states'

/** One text, or one for each language, such as `{ en: 'Invoice', de: 'Rechnung' }`. */
export type Translated = string | Record<string, string>

/** A way to pay, as a shop offers it. The built-in ones take their wording from the language files. */
export type PaymentChoice = {
  id: PaymentMethod
  name?: Translated
  hint?: Translated
  origins: string[]
  takesRealMoney: boolean
}

/** The only provider of release 0.1.0, whose stored rows and queued messages therefore name none. */
export const FIRST_PROVIDER = 'stripe'

/** What staff know a provider by. It follows from the id, so it outlasts the provider's removal. */
export function providerName(id: string = FIRST_PROVIDER): string {
  return id.replace(/(?:^|-)./g, (start) => start.replace('-', ' ').toUpperCase())
}

/** Two providers may use the same id for a session, refund or dispute. */
export function subjectOf(provider: string, id: string): string {
  return provider === FIRST_PROVIDER ? id : `${provider}:${id}`
}

export function providerOfSubject(subjectId: string): string {
  return /^([^:]+):/.exec(subjectId)?.[1] ?? FIRST_PROVIDER
}

/** Falls back to English, and then to the first language that is given. */
export function inLanguage(text: Translated | undefined, language: string): string | undefined {
  if (typeof text !== 'object') return text
  return text[language] ?? text[language.replace(/-.*/, '')] ?? text.en ?? Object.values(text)[0]
}
