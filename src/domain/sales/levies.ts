// A rate is one or more levies, such as a state's and a city's, each from a layer of its own.
import { MILLION, shareOf } from '../core/shares'

export type Levy = {
  name: string
  millionths: number
  layer: number
  /** It is also charged on the tax of the layers below. */
  compound: boolean
  appliesToShipping: boolean
}

/** What is charged on one thing. With `levies`, the name and the millionths are theirs taken together. */
export type Rate = { name: string; millionths: number; levies?: Levy[] }

const PLAIN = { layer: 1, compound: false, appliesToShipping: true }

export function leviesOf(rate: Rate | undefined): Levy[] {
  return rate ? (rate.levies ?? [{ name: rate.name, millionths: rate.millionths, ...PLAIN }]) : []
}

/** Each levy's exact share of a net amount of `whole`. Compounding can give more decimals than millionths hold. */
export function fractionsOf(levies: readonly Levy[]): { whole: bigint; shares: bigint[]; gross: bigint } {
  const million = BigInt(MILLION)
  const whole = million ** BigInt(levies.length)
  let gross = whole
  const shares = levies.map(({ millionths, compound }) => {
    const share = ((compound ? gross : whole) * BigInt(millionths)) / million
    gross += share
    return share
  })
  return { whole, shares, gross }
}

/** The levies must be in the order of their layers. */
export function rateOf(given: readonly Levy[]): Rate | undefined {
  const levies = given.map(({ name, millionths, layer, compound, appliesToShipping }) => ({
    name,
    millionths,
    layer,
    compound,
    appliesToShipping,
  }))
  const [first] = levies
  if (!first) return undefined
  if (levies.length === 1 && first.layer === 1 && !first.compound && first.appliesToShipping) {
    return { name: first.name, millionths: first.millionths }
  }
  const { whole, gross } = fractionsOf(levies)
  return {
    name: levies.map(({ name }) => name).join(' + '),
    millionths: shareOf(MILLION, gross - whole, whole),
    levies,
  }
}

/** The part of a rate that is charged on shipping. */
export function onShipping(rate: Rate | undefined): Rate | undefined {
  return rateOf(leviesOf(rate).filter(({ appliesToShipping }) => appliesToShipping))
}

/** Whether two rates come to the same in each layer, whatever their names. */
export function chargesAlike(one: Rate | undefined, other: Rate | undefined): boolean {
  const keyOf = (rate: Rate | undefined): string =>
    leviesOf(rate)
      .map(({ layer, millionths, compound }) => [layer, millionths, compound])
      .join(' ')
  return keyOf(one) === keyOf(other)
}

/** A price that includes one rate, with another in its place, rounded half up. */
export function swapTax(amount: number, from: Rate | undefined, to: Rate | undefined): number {
  const [was, now] = [fractionsOf(leviesOf(from)), fractionsOf(leviesOf(to))]
  return shareOf(amount, now.gross * was.whole, now.whole * was.gross)
}
