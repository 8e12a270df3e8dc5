import { manualPaymentIn } from '../../../domain/sales/manual-payment'
import { inLanguage, type PaymentChoice, providerName } from '../../../domain/sales/payment-methods'
import type { View } from '../../view'

type Described = Pick<PaymentChoice, 'id' | 'name' | 'hint'>

function wordingFor(id: string, wording: Record<string, string>): string | undefined {
  return Object.hasOwn(wording, id) ? wording[id] : undefined
}

export function paymentMethodName({ id, name }: Described, { settings, language, t }: View): string {
  const own = id === 'manual' ? manualPaymentIn(settings, language).manualPaymentName : inLanguage(name, language)
  return own || wordingFor(id, t.checkout.methods) || providerName(id)
}

export function paymentOption(choice: Described, view: View): { value: string; label: string; hint?: string } {
  const lacksInstructions = choice.id === 'manual' && !manualPaymentIn(view.settings, view.language).paymentInstructions
  const usual = lacksInstructions ? view.t.checkout.willContact : wordingFor(choice.id, view.t.checkout.methodHints)
  const hint = inLanguage(choice.hint, view.language) ?? usual
  return { value: choice.id, label: paymentMethodName(choice, view), hint }
}
