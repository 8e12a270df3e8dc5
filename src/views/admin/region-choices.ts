import { memoize } from '../../domain/core/memoize'
import type { Choice } from '../components/form'

export const currencyChoices = memoize((): Choice[] => {
  const names = new Intl.DisplayNames('en', { type: 'currency' })
  return Intl.supportedValuesOf('currency').map((code) => ({ value: code, label: `${code} – ${names.of(code)}` }))
})

/** The list holds each zone under one name only, so the shop's own is added in case it goes by another. */
export function timeZoneChoices(current = 'UTC'): Choice[] {
  const zones = new Set(['UTC', current, ...Intl.supportedValuesOf('timeZone')])
  return [...zones].map((zone) => ({ value: zone, label: zone.replaceAll('_', ' ') }))
}
