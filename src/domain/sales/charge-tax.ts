// Tax is worked out once for each percentage in each layer, and split back over what it was charged on.
import { MILLION, shareOf, splitByWeight, sumOf, toPercent } from '../core/shares'
import { fractionsOf, type Levy, leviesOf, onShipping, type Rate, rateOf } from './levies'

/** `net` is what the rate was charged on, without its own tax. `layer` is left out for the first. */
export type TaxTotal = { name: string; percent: number; net: number; tax: number; layer?: number; compound?: boolean }

/** A levy with what it came to on one line. */
export type Levied = Levy & { tax: number }

/** A line or a portion of the shipping, after discounts. One that `isFixed` keeps its tax. */
export type Taxable = { base: number; levies: Levied[]; isFixed?: boolean }

/** How an order's shipping was taxed. It has a portion for each rate of the goods if it follows them, else one. */
export type ShippingLevies = { followsGoods: boolean; portions: Pick<Taxable, 'base' | 'levies'>[] }

type Member<Part> = { part: Part; levy: Levied; index: number }

export function taxOn({ levies }: Pick<Taxable, 'levies'>): number {
  return sumOf(levies, ({ tax }) => tax)
}

/** Shares a tax among a rate's levies: as they shared it when it was charged, if that is known, else by their rates. */
export function spreadTax(rate: Rate | undefined, tax: number, charged?: Levied[] | null): Levied[] {
  const levies = leviesOf(rate)
  const weights =
    charged?.length === levies.length && taxOn({ levies: charged }) > 0
      ? charged.map((levy) => levy.tax)
      : fractionsOf(levies).shares
  const shares = levies.length === 1 ? [tax] : splitByWeight(tax, weights)
  return levies.map((levy, index) => ({ ...levy, tax: shares[index] ?? 0 }))
}

/** Each levy as charged on this net amount. A compound one is charged on the taxes below it too. */
export function layersOn(net: number, levies: Levied[]): TaxTotal[] {
  return levies.map(({ name, millionths, layer, compound, tax }, index) => ({
    name,
    percent: toPercent(millionths),
    net: net + (compound ? taxOn({ levies: levies.slice(0, index) }) : 0),
    tax,
    ...(layer !== 1 && { layer }),
    ...(compound && { compound }),
  }))
}

/** The levies that are worked out together, lowest layer first. */
export function levyGroups<Part extends Taxable>(parts: Part[]): Map<string, Member<Part>[]> {
  const members = parts.flatMap((part) => part.levies.map((levy, index) => ({ part, levy, index })))
  members.sort((a, b) => a.levy.layer - b.levy.layer)
  return Map.groupBy(members, ({ levy }) => `${levy.layer} ${levy.millionths} ${levy.compound}`)
}

function exactTax({ part, levy, index }: Member<Taxable>, pricesIncludeTax: boolean): [above: bigint, below: bigint] {
  if (pricesIncludeTax) {
    const { shares, gross } = fractionsOf(part.levies)
    return [BigInt(part.base) * (shares[index] ?? 0n), gross]
  }
  const base = layersOn(part.base, part.levies)[index]?.net ?? 0
  return [BigInt(base) * BigInt(levy.millionths), BigInt(MILLION)]
}

/** Writes each member's share into its levy. Those that are not fixed share what the fixed ones leave. */
export function chargeGroup(group: Member<Taxable>[], pricesIncludeTax: boolean): void {
  const exact = group.map((member) => exactTax(member, pricesIncludeTax))
  const divisor = [...new Set(exact.map(([, below]) => below))].reduce((product, below) => product * below, 1n)
  const weights = exact.map(([above, below]) => above * (divisor / below))
  const whole = shareOf(
    1,
    weights.reduce((sum, weight) => sum + weight, 0n),
    divisor,
  )
  const rest = Math.max(0, whole - sumOf(group, ({ part, levy }) => (part.isFixed ? levy.tax : 0)))
  const shares = splitByWeight(
    rest,
    weights.map((weight, at) => (group[at]?.part.isFixed ? 0n : weight)),
  )
  for (const [at, { part, levy }] of group.entries()) {
    if (part.isFixed) continue
    // Several layers that each round up could otherwise come to more than a tiny price that includes them.
    const room = pricesIncludeTax ? part.base - taxOn(part) + levy.tax : Number.POSITIVE_INFINITY
    levy.tax = Math.min(shares[at] ?? 0, room)
  }
}

export function taxTotals(parts: Taxable[], pricesIncludeTax: boolean): TaxTotal[] {
  return [...levyGroups(parts).values()].flatMap((group) => {
    const shares = group.flatMap(
      ({ part, index }) => layersOn(part.base - (pricesIncludeTax ? taxOn(part) : 0), part.levies)[index] ?? [],
    )
    const [first] = shares
    if (!first || group.every(({ part }) => part.base === 0)) return []
    const name = [...new Set(shares.flatMap((share) => share.name.split(', ')))].filter(Boolean).join(', ')
    return { ...first, name, net: sumOf(shares, ({ net }) => net), tax: sumOf(shares, ({ tax }) => tax) }
  })
}

type Goods = { base: number; quantity: number; rate?: Rate }

/** Shares a shipping price among goods by their amounts, or by their units where they are all free. */
export function shippingShares(price: number, groups: Goods[][]): number[] {
  const amounts = groups.map((group) => sumOf(group, ({ base }) => base))
  return splitByWeight(
    price,
    amounts.some(Boolean) ? amounts : groups.map((group) => sumOf(group, (one) => one.quantity)),
  )
}

/** Shipping, not yet taxed. With `goods`, it is taxed as they are. */
export function shippingPortions(price: number, rate: Rate | undefined, goods: Goods[] = []): Taxable[] {
  if (goods.length === 0) return [{ base: price, levies: spreadTax(onShipping(rate), 0) }]
  const keyOf = (one: Goods): string => `${onShipping(one.rate)?.millionths} ${onShipping(one.rate)?.name}`
  const groups = [...Map.groupBy(goods, keyOf).values()]
  return shippingShares(price, groups).flatMap((base, index) =>
    base === 0 ? [] : { base, levies: spreadTax(onShipping(groups[index]?.[0]?.rate), 0) },
  )
}

/** Whether a percentage alone would not say how each part was taxed. With 0%, it could not be told from no rate. */
export function needsLevies(parts: Taxable[]): boolean {
  const rates = parts.filter(({ base, levies }) => base > 0 || levies.length > 0).map(({ levies }) => rateOf(levies))
  return rates.some((rate) => rate?.levies || (rate?.millionths === 0 && rates.includes(undefined)))
}
