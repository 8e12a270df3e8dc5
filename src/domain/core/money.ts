import { memoize } from './memoize'

// ISO 4217 exponents. Stored amounts depend on them, so they cannot come from Intl, whose data follows
// everyday usage and changes between runtime versions.
export const EXPONENTS: [exponent: number, currencies: string][] = [
  [0, 'BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF'],
  [3, 'BHD IQD JOD KWD LYD OMR TND'],
  [4, 'CLF UYW'],
]

export function isCurrency(code: string): boolean {
  return Intl.supportedValuesOf('currency').includes(code)
}

export function currencyExponent(currency: string): number {
  return EXPONENTS.find(([, currencies]) => currencies.includes(currency))?.[0] ?? 2
}

/** 1250 in USD is "12.50": plain digits and a point, as feeds and CSV files need. */
export function toDecimal(amount: number, currency: string): string {
  const exponent = currencyExponent(currency)
  const digits = String(Math.abs(amount)).padStart(exponent + 1, '0')
  const unsigned = exponent === 0 ? digits : `${digits.slice(0, -exponent)}.${digits.slice(-exponent)}`
  return amount < 0 ? `-${unsigned}` : unsigned
}

const moneyFormat = memoize((currency: string, locale: string) => {
  const digits = currencyExponent(currency)
  return new Intl.NumberFormat(locale, {
    style: 'currency',
    currency,
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  })
})

export function formatMoney(amount: number, currency: string, locale: string): string {
  return moneyFormat(currency, locale).format(toDecimal(amount, currency) as Intl.StringNumericLiteral)
}

/** How a locale writes the currency, in full and narrowly: `CA$` and `$`. */
export function currencySigns(currency: string, locale: string): string[] {
  return (['symbol', 'narrowSymbol'] as const).map((currencyDisplay) => {
    const parts = new Intl.NumberFormat(locale, { style: 'currency', currency, currencyDisplay }).formatToParts(1)
    return parts.find((part) => part.type === 'currency')?.value.normalize('NFKC') ?? currency
  })
}
