// How tax rates and shipping zones name postal codes: `10001`, the prefix `100*`, or the range `10001...10099`.

const RANGE = '...'
const SIGNS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ'
const LONGEST_CODE = 12

export const POSTAL_PATTERN_HINT =
  'Must be a postal code such as 10001, a prefix such as 100*, or a range of equal lengths such as 10001...10099.'

function signsOf(text: string): string {
  return text
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[^0-9A-Z]/g, '')
    .slice(0, LONGEST_CODE)
}

/** The form in which a pattern is stored, or undefined if it is none. A hyphen makes no range: codes have them too. */
export function postalPattern(typed: string): string | undefined {
  const text = typed.normalize('NFKC').trim().toUpperCase().replace(/\s+/g, ' ')
  const ends = text.split(/ ?\.{2,3} ?/)
  const isCode = (code: string): boolean => /^[0-9A-Z](?:[ -]?[0-9A-Z]){0,11}$/.test(code)
  if (ends.length === 1) return isCode(text.replace(/[ -]?\*$/, '')) ? text : undefined
  const [from = '', to = ''] = ends.map(signsOf)
  return ends.length === 2 && ends.every(isCode) && from.length === to.length && from <= to
    ? ends.join(RANGE)
    : undefined
}

/** A code in full, and without what follows its hyphen or space: a ZIP+4's ZIP, or a British code's district. */
function formsOf(postalCode: string, country: string): string[] {
  const whole = signsOf(postalCode)
  if (country === 'US') return [whole, whole.slice(0, 5)]
  if (country === 'GB' && whole.length > 4) return [whole, whole.slice(0, -3)]
  return [whole, signsOf(postalCode.trim().split(/[ -]/)[0] ?? '')]
}

/** How many codes of the greatest length a pattern that matches would cover, so that the narrowest can be told. */
function breadthOf(pattern: string, forms: string[]): number | undefined {
  const [whole = ''] = forms
  const [from = '', to] = pattern.split(RANGE).map(signsOf)
  const below = SIGNS.length ** (LONGEST_CODE - from.length)
  if (to === undefined)
    return (pattern.endsWith('*') ? whole.startsWith(from) : forms.includes(from)) ? below : undefined
  const start = whole.slice(0, from.length)
  if (start.length < from.length || start < from || start > to) return undefined
  return below * (Number.parseInt(to, SIGNS.length) - Number.parseInt(from, SIGNS.length) + 1)
}

type Posted = { country: string; postalCode?: string | null }

/** The breadth of the narrowest pattern that matches, or undefined if none does. Lower is more specific. */
export function postalBreadth(patterns: readonly string[], { country, postalCode }: Posted): number | undefined {
  if (!postalCode) return undefined
  const forms = formsOf(postalCode, country)
  const breadths = patterns.flatMap((pattern) => breadthOf(pattern, forms) ?? [])
  return breadths.length > 0 ? Math.min(...breadths) : undefined
}

export function matchesPostalCode(patterns: readonly string[], place: Posted): boolean {
  return postalBreadth(patterns, place) !== undefined
}

/** Every code that the pattern matches begins with one of these. */
export function postalStems(pattern: string): string[] {
  const [from = '', to = from] = pattern.split(RANGE).map(signsOf)
  const at = [...from].findIndex((sign, index) => sign !== to[index])
  if (at < 0) return [from]
  return [...SIGNS]
    .filter((sign) => sign >= from.charAt(at) && sign <= to.charAt(at))
    .map((sign) => from.slice(0, at) + sign)
}

/** The stems under which a pattern that matches this code would be found. */
export function postalBeginnings(postalCode: string | null | undefined): string[] {
  const whole = signsOf(postalCode ?? '')
  return [...whole].map((_, index) => whole.slice(0, index + 1))
}
