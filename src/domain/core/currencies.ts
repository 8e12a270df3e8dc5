import { currencyExponent } from './money'
import { shareOf } from './shares'

/** `rate` units of `code` for one of the shop's currency. */
export type FurtherCurrency = { code: string; rate: number; roundTo?: number }

/** How amounts in the shop's currency, `from`, become amounts in `code`. */
export type Conversion = FurtherCurrency & { from: string }

/** Undefined for the shop's own currency, and for one that it does not offer. */
export function conversionTo(
  code: string | null | undefined,
  { currency, currencies }: { currency: string; currencies: FurtherCurrency[] },
): Conversion | undefined {
  const further = code !== currency && currencies.find((offered) => offered.code === code)
  return further ? { ...further, from: currency } : undefined
}

/** Minor units of `code` for one minor unit of `from`, as an exact fraction: 0.92 as a float is not 92 hundredths. */
function minorUnitRate({ code, rate, from }: Conversion): { numerator: bigint; denominator: bigint } {
  const [mantissa = '', exponent = '0'] = rate.toExponential().split('e')
  const [whole = '', fraction = ''] = mantissa.split('.')
  const power = Number(exponent) - fraction.length + currencyExponent(code) - currencyExponent(from)
  return {
    numerator: BigInt(whole + fraction) * 10n ** BigInt(Math.max(power, 0)),
    denominator: 10n ** BigInt(Math.max(-power, 0)),
  }
}

/** Rounds up to a multiple of `roundTo`, so prices keep their order in every currency. */
export function convertPrice(amount: number, conversion: Conversion | undefined): number {
  if (!conversion) return amount
  const { numerator, denominator } = minorUnitRate(conversion)
  const step = BigInt(conversion.roundTo ?? 1)
  const divisor = denominator * step
  return Number(((BigInt(amount) * numerator + divisor - 1n) / divisor) * step)
}

/** What an amount in the further currency is worth in the shop's, rounded half up. */
export function toShopAmount(amount: number, conversion: Conversion | null | undefined): number {
  if (!conversion) return amount
  const { numerator, denominator } = minorUnitRate(conversion)
  return amount < 0 ? 0 - shareOf(-amount, denominator, numerator) : shareOf(amount, denominator, numerator)
}
