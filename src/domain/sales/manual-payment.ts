import { type Translations, toLanguageTag, translationIn } from '../core/translations'

type Wording = { manualPaymentName: string | null; paymentInstructions: string }

/** The merchant's name and instructions for manual payment, as a buyer of this language reads them. */
export function manualPaymentIn(
  { manualPaymentName, paymentInstructions, translations }: Wording & { translations?: Translations<Partial<Wording>> },
  language: string | null | undefined,
): Wording {
  return { manualPaymentName, paymentInstructions, ...translationIn(translations, toLanguageTag(language ?? '')) }
}
