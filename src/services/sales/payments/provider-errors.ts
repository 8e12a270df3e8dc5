import { refused, ShopError, unavailable } from '../../../domain/core/errors'
import { FIRST_PROVIDER } from '../../../domain/sales/payment-methods'
import type { ProviderRefusal } from '../../../domain/sales/payment-provider'

type Failure = 'refused' | 'unavailable' | 'not_set_up'
type Facts = { cause?: unknown; reason?: ProviderRefusal['reason']; isRateLimited?: boolean }

/** Its code starts with the provider's id. After `unavailable`, no one knows what the provider did. */
export class ProviderError extends ShopError {
  constructor(
    provider: string,
    readonly failure: Failure,
    message: string,
    readonly facts: Facts = {},
  ) {
    const isPassing = failure === 'unavailable'
    super(isPassing ? 503 : 409, `${provider}_${failure}`, message, {
      cause: facts.cause,
      retryAfterSeconds: isPassing ? 2 : undefined,
    })
  }
}

export function isRefusal(error: unknown): error is ProviderError {
  return error instanceof ProviderError && error.failure === 'refused'
}

/** For `catch`, where a refusal is an answer and only an outage is a reason to try again. */
export function unlessRefused(error: unknown): undefined {
  if (!isRefusal(error)) throw error
}

const BY_CARD = {
  payment_unavailable:
    'Card payment is not available right now, and nothing was charged. Try again, or pay another way.',
  amount_too_small: 'This amount is too small to pay by card. Add to your order, or pay another way.',
  amount_not_chargeable: 'This amount cannot be paid by card. Please pay another way.',
}

const OTHERWISE: typeof BY_CARD = {
  payment_unavailable:
    'This way to pay is not available right now, and nothing was charged. Try again, or pay another way.',
  amount_too_small: 'This amount is too small to pay this way. Add to your order, or pay another way.',
  amount_not_chargeable: 'This amount cannot be paid this way. Please pay another way.',
}

/** What a buyer is told when a payment cannot start. */
export function cannotPay(provider: string, code: keyof typeof BY_CARD, cause?: unknown): ShopError {
  const message = (provider === FIRST_PROVIDER ? BY_CARD : OTHERWISE)[code]
  return code === 'payment_unavailable' ? unavailable(code, message, cause) : refused(code, message)
}
