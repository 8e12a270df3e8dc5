import type { FC } from 'hono/jsx'
import { findRegion, regionName } from '../../domain/core/addresses/subdivisions'
import type { Place } from '../../domain/sales/places'
import { countryName } from '../components/countries'
import { TextArea } from '../components/form'

const LISTED = 6

/** Such as "Hawaii, United States". */
export function placeName({ country, region }: Place): string {
  const known = findRegion(country, region)
  return [known ? regionName(known) : region, countryName(country, 'en')].filter(Boolean).join(', ')
}

export function someOf(items: readonly string[], separator = ', '): string {
  return items.slice(0, LISTED).join(separator) + (items.length > LISTED ? ` and ${items.length - LISTED} more` : '')
}

export const PostalCodesField: FC<{ value?: string[] }> = ({ value }) => (
  <TextArea
    name="postalCodes"
    label="Only these postal codes"
    hint="Codes, prefixes and ranges, such as 10001, 112*, 10301...10314. Empty for all."
    value={value?.join(', ')}
    rows={2}
  />
)
