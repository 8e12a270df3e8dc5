import type { FieldError } from '../../domain/core/errors'

export const ONCE_FIELD = '_once'

/** A form that was sent and has come back: what was typed, and what was wrong with it. */
export type FormState = {
  values: Record<string, string[]>
  errors: FieldError[]
  /** Why the shop refused it, where no field is at fault. */
  refusal?: string
}
