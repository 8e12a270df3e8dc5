import { refused } from '../domain/core/errors'
import type { LineQuantity } from '../domain/sales/order-progress'
import type { FormReader } from './form-reader'

/** The lines with a quantity other than zero, from the fields named `lines.ID.quantity`. */
export function readLines(form: FormReader): LineQuantity[] {
  return [...new Set(form.data.keys())].flatMap((field) => {
    const lineId = /^lines\.(.+)\.quantity$/.exec(field)?.[1]
    const quantity = lineId ? form.integer(field) : undefined
    if (quantity && quantity < 0) form.errors.push({ field, message: 'Cannot be negative.' })
    return lineId && quantity && quantity > 0 ? { lineId, quantity } : []
  })
}

export function requireChoice(form: FormReader, isAnythingChosen: boolean): void {
  if (!isAnythingChosen && form.errors.length === 0) {
    throw refused('nothing_chosen', 'Give a quantity for at least one item.')
  }
}

/** At least one line. It is undefined only where the form has errors. */
export function readChosenLines(form: FormReader): LineQuantity[] | undefined {
  const lines = readLines(form)
  requireChoice(form, lines.length > 0)
  return lines.length > 0 ? lines : undefined
}
