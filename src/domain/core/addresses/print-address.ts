import type { Address } from '../address'
import { cityStateName, formatOf } from './formats'
import { findRegion, isLatin, regionName } from './subdivisions'

/** Their posts ask for a region's code. Elsewhere a code such as Tokyo's `13` means nothing on a parcel. */
const WRITES_CODES = ['AU', 'BR', 'CA', 'IT', 'US']

function printedRegion({ country, region }: Pick<Address, 'country' | 'region'>, script: 'latin' | 'local'): string {
  const known = WRITES_CODES.includes(country) ? undefined : findRegion(country, region)
  return known && known.code === region ? regionName(known, script) : (region ?? '')
}

/** Each mark stays only between two parts that are there. */
function fillLine(line: string, parts: Record<string, string>): string {
  let text = ''
  for (const [, mark = '', letter = ''] of line.matchAll(/([^A-Z]*)([A-Z])/g)) {
    if (parts[letter]) text += (text || line.startsWith(mark) ? mark : '') + parts[letter]
  }
  return text
}

/** The lines above the country's name, in that country's order. A part for which it has no place is still printed. */
export function printAddress(address: Omit<Address, 'phone'>): string[] {
  const { name, company = '', line1, line2, city, postalCode, country } = address
  const format = formatOf(country)
  const script = isLatin(line1 + city) ? 'latin' : 'local'
  let layout = script === 'latin' ? format.layout : format.localLayout
  if (!layout.includes('C') && (city !== cityStateName(country) || layout.includes('Z'))) {
    layout = layout.replace(/S/, script === 'latin' ? 'C, S' : 'SC').replace('A, C', 'A|C')
    if (!layout.includes('C')) layout = layout.includes('Z') ? layout.replace('Z', 'C Z') : `${layout}|C`
  }
  const unplaced = ['S', 'Z'].filter((letter) => !layout.includes(letter))
  const parts = {
    N: name,
    O: company,
    A: [line1, line2].filter(Boolean).join('\n'),
    C: city,
    S: printedRegion(address, script),
    Z: postalCode ?? '',
  }
  return [...layout.split('|'), unplaced.join(' ')].flatMap((line) => fillLine(line, parts).split('\n')).filter(Boolean)
}
