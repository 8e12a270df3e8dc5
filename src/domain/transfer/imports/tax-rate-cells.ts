/** Countries whose postal codes are digits of one length and may start with a zero, which a spreadsheet drops. */
const DIGITS_OF_CODE: [digits: number, countries: string][] = [
  [5, 'US PR VI DE FR IT ES FI MX TR MY KR UA LT'],
  [4, 'AU NO NZ ZA'],
]

/** WooCommerce separates a list by semicolons, and means any place by a star or a blank. */
export function listIn(cell = ''): string[] {
  const entries = cell.split(';').map((entry) => entry.trim().replace(/^'/, ''))
  return entries.includes('*') ? [] : entries.filter(Boolean)
}

/** For a code or a range. A prefix is no number, and so has lost nothing. */
export function withLeadingZeros(pattern: string, country: string): string {
  const [digits = 0] = DIGITS_OF_CODE.find(([, countries]) => countries.split(' ').includes(country)) ?? []
  if (!/^\d{3,}(?:\s*\.{3}\s*\d{3,})?$/.test(pattern)) return pattern
  return pattern.replace(/\d+/g, (code) => code.padStart(digits, '0'))
}

/** Not a number if the cell is none. No rate reaches a thousand, so a comma is a decimal mark. */
export function percentIn(cell = ''): number {
  const digits = /^(\d+(?:[.,]\d*)?|[.,]\d+)\s*%?$/.exec(cell)?.[1]
  return Number(digits?.replace(',', '.'))
}

/** The cell itself if it is neither yes nor no. */
export function flagIn(cell: string | undefined): boolean | string | undefined {
  if (cell === undefined) return undefined
  return /^(?:1|yes|true)$/i.test(cell) || (/^(?:0|no|false|)$/i.test(cell) ? false : cell)
}

/** WooCommerce's product files name a class by its slug, and its tax files by that or by its name. */
export function taxClassIn(cell = ''): string {
  const slug = cell.toLowerCase().replace(/\s+/g, '-')
  return ['', '*', 'standard-rate', 'standard-rates'].includes(slug) ? 'standard' : slug
}
