// A project's own conditions for an order. Whatever makes an order calls `requireCheckoutRules` before it writes.
import { z } from 'zod'
import type { Address } from '../../../domain/core/address'
import { ShopError } from '../../../domain/core/errors'
import { callProject } from '../../core/project'
import { type ProjectTools, projectTools } from '../../core/project-tools'
import type { Shop } from '../../core/shop'
import type { Cart } from '../cart/schemas'

export type CheckoutAttempt = {
  /** Priced as the order would be. */
  cart: Cart & { email: string; shippingAddress: Address }
  /** Null for a guest. */
  customerId: string | null
  paymentMethod: string
  placedBy: 'buyer' | 'staff'
}

export type CheckoutRefusal = {
  /** For programs, such as `no_po_boxes`. */
  code: string
  /** For the buyer. */
  message: string
  /** The field at fault, such as `shippingAddress.line1`. */
  field?: string
}

/** Gives nothing to let the order through. */
export type CheckoutRule = (
  attempt: CheckoutAttempt,
  tools: ProjectTools,
  // biome-ignore lint/suspicious/noConfusingVoidType: a rule that only throws has no return statement
) => CheckoutRefusal | void | Promise<CheckoutRefusal | void>

declare module '../../core/project' {
  interface Seams {
    /** Conditions that every order must meet, by name. */
    checkoutRules: Record<string, CheckoutRule>
  }
}

/** A checkout acts on these itself, so the buyer would never see the rule's message. */
const RESERVED_CODES = ['conflict', 'not_found', 'already_done']

const refusalSchema = z.object({
  code: z
    .string()
    .regex(/^[\w.-]{1,100}$/)
    .refine((code) => !RESERVED_CODES.includes(code), 'Is a code that the checkout keeps for itself.'),
  message: z.string().trim().min(1).max(1_000),
  field: z.string().min(1).max(100).optional(),
})

function toError(rule: string, answer: unknown): ShopError {
  const { code, message, field } = refusalSchema.parse(answer)
  const errors = field ? [{ field, message }] : undefined
  return new ShopError(field ? 422 : 409, code, message, { errors, extra: { rule } })
}

/** A rule may also refuse as services do, by throwing `refused` or `invalid`. */
function asRefusal(error: unknown): CheckoutRefusal {
  if (!(error instanceof ShopError) || ![409, 422].includes(error.status)) throw error
  return { code: error.code, message: error.message, ...error.details.errors?.[0] }
}

function notChecked(cause: unknown, rule?: string): ShopError {
  const message = 'This order could not be checked, so it was not placed. Try again in a moment.'
  return new ShopError(503, 'extension_failed', message, { retryAfterSeconds: 2, cause, extra: { rule } })
}

/** Runs the rules side by side, and throws for the first in the project's order that does not let the order through. */
export async function requireCheckoutRules(shop: Shop, attempt: CheckoutAttempt): Promise<void> {
  const rules = await shop.project.load('checkoutRules').catch((error: unknown) => {
    throw notChecked(error)
  })
  const objections = await Promise.all(
    Object.entries(rules ?? {}).map(([name, rule]) =>
      callProject(`The project's checkout rule "${name}"`, (signal) =>
        rule(structuredClone(attempt), projectTools(shop, signal)),
      )
        .catch(asRefusal)
        .then((answer) => (answer === undefined || answer === null ? undefined : toError(name, answer)))
        .catch((error: unknown) => notChecked(error, name)),
    ),
  )
  const objection = objections.find(Boolean)
  if (objection) throw objection
}
