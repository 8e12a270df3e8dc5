// Products of two amounts can pass 2^53, so they are worked out as BigInt.

export function sumOf<T>(items: readonly T[], amountOf: (item: T) => number): number {
  return items.reduce((sum, item) => sum + amountOf(item), 0)
}

/** amount × numerator ÷ denominator, rounded half up. */
export function shareOf(amount: number, numerator: number | bigint, denominator: number | bigint): number {
  const divisor = BigInt(denominator)
  return Number((2n * BigInt(amount) * BigInt(numerator) + divisor) / (2n * divisor))
}

/** Splits an amount in proportion to the weights, by largest remainder. The earliest wins a tie. */
export function splitByWeight(amount: number, weights: readonly (number | bigint)[]): number[] {
  const whole = weights.reduce<bigint>((sum, weight) => sum + BigInt(weight), 0n)
  if (amount === 0 || whole === 0n) return weights.map(() => 0)
  const parts = weights.map((weight) => {
    const product = BigInt(amount) * BigInt(weight)
    return { share: Number(product / whole), remainder: product % whole }
  })
  const leftOver = amount - sumOf(parts, ({ share }) => share)
  const byRemainder = parts.toSorted((a, b) => Number(b.remainder - a.remainder))
  for (const part of byRemainder.slice(0, leftOver)) part.share++
  return parts.map(({ share }) => share)
}

/** Percentages are stored and multiplied as whole millionths: 8.875% is 88,750. */
export const MILLION = 1_000_000

export function toMillionths(percent: number): number {
  return Math.round(percent * 10_000)
}

export function toPercent(millionths: number): number {
  return millionths / 10_000
}
