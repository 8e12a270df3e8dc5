import { FIELD_LABELS } from './fields'
import { isCurrencySign, isSignOf, MONEY_FIELDS, PIECES } from './numbers'
import { unitInHeader } from './recognize-header'
import type { Layout } from './table'
import { type Problem, quote } from './types'

const MINOR_UNIT = /^(?:¢|cents?|cts?|centimes|centavos|pence|p|minor.*)$/i

export function isInMinorUnits(header: string): boolean {
  return MINOR_UNIT.test(unitInHeader(header) ?? '')
}

export function notConverted({ row, column }: Omit<Problem, 'message'>, sign: string, currency: string): Problem {
  const marked = `Column ${quote(column ?? '')}: Prices are marked ${quote(sign)}.`
  return { row, column, message: `${marked} They are taken as ${currency}, the shop's currency, without conversion.` }
}

/** Headers such as "Price (EUR)" or "Stock (cases)", whose unit may not be the one that the cells are read in. */
export function headerWarnings({ columns, fields, headerRow: row }: Layout, currency: string): Problem[] {
  return [...MONEY_FIELDS, 'stock' as const].flatMap((field) => {
    const column = columns[fields[field] ?? -1]?.header ?? ''
    const unit = unitInHeader(column)
    if (field === 'discount') return []
    if (!unit || (field === 'stock' ? PIECES.test(unit) : isSignOf(unit, currency) || isInMinorUnits(column))) return []
    if (field !== 'stock' && isCurrencySign(unit)) return notConverted({ row, column }, unit, currency)
    const message = `Column ${quote(column)} is read as "${FIELD_LABELS[field]}", whatever ${quote(unit)} means.`
    return { row, column, message }
  })
}
