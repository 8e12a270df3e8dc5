// The form of each member state's VAT numbers, by prefix. Check digits are left to VIES, which knows every scheme in use.
const FORMS: Record<string, RegExp> = {
  AT: /^U\d{8}$/,
  BE: /^[01]\d{9}$/,
  BG: /^\d{9,10}$/,
  CY: /^\d{8}[A-Z]$/,
  CZ: /^\d{8,10}$/,
  DE: /^\d{9}$/,
  DK: /^\d{8}$/,
  EE: /^\d{9}$/,
  EL: /^\d{9}$/,
  ES: /^[A-Z\d]\d{7}[A-Z\d]$/,
  FI: /^\d{8}$/,
  FR: /^[A-Z\d]{2}\d{9}$/,
  HR: /^\d{11}$/,
  HU: /^\d{8}$/,
  IE: /^\d[A-Z\d+*]\d{5}[A-Z]{1,2}$/,
  IT: /^\d{11}$/,
  LT: /^(?:\d{9}|\d{12})$/,
  LU: /^\d{8}$/,
  LV: /^\d{11}$/,
  MT: /^\d{8}$/,
  NL: /^\d{9}B\d{2}$/,
  PL: /^\d{10}$/,
  PT: /^\d{9}$/,
  RO: /^\d{2,10}$/,
  SE: /^\d{12}$/,
  SI: /^\d{8}$/,
  SK: /^\d{10}$/,
}

export const VAT_ID_MALFORMED = 'Must be an EU VAT id with its country prefix, such as DE123456789.'

/** `id` is `prefix` and `number` together. The prefix is the country's code, except that Greece has `EL`. */
export type VatId = { id: string; prefix: string; number: string; country: string }

const prefixOf = (country: string): string => (country === 'GR' ? 'EL' : country)

export function isInEu(country: string): boolean {
  return Object.hasOwn(FORMS, prefixOf(country))
}

/** Takes any letter case, spaces and punctuation. Undefined for what has not the form of a member state's id. */
export function parseVatId(typed: string): VatId | undefined {
  const text = typed
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[\s.,/\p{Pd}]/gu, '')
  const [prefix, number] = [prefixOf(text.slice(0, 2)), text.slice(2)]
  if (!FORMS[prefix]?.test(number)) return undefined
  return { id: prefix + number, prefix, number, country: prefix === 'EL' ? 'GR' : prefix }
}
