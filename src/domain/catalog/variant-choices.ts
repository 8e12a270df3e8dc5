type Choosable = { options: Record<string, string> }

export type OptionChoice<Variant> = { name: string; values: { value: string; variant: Variant }[] }

function optionsTellApart(variants: Choosable[], names: string[]): boolean {
  const hasSameNames = ({ options }: Choosable): boolean =>
    Object.keys(options).length === names.length && names.every((name) => Object.hasOwn(options, name))
  const combinations = new Set(variants.map(({ options }) => names.map((name) => options[name]).join('\n')))
  return variants.every(hasSameNames) && combinations.size === variants.length
}

/**
 * For each value of each option, the variant that choosing it leads to. Keeping an earlier option outweighs keeping
 * all later ones, so choosing from the top down reaches any variant, even where most combinations do not exist.
 * Undefined where options cannot tell the variants apart.
 */
export function optionChoices<Variant extends Choosable>(
  variants: Variant[],
  chosen: Variant,
): OptionChoice<Variant>[] | undefined {
  const names = Object.keys(variants[0]?.options ?? {})
  if (!optionsTellApart(variants, names)) return undefined
  const likeness = ({ options }: Variant): number =>
    names.reduce((score, name) => 2 * score + Number(options[name] === chosen.options[name]), 0)
  return names.map((name) => ({
    name,
    values: [...Map.groupBy(variants, ({ options }) => options[name] ?? '')].map(([value, candidates]) => ({
      value,
      variant: candidates.reduce((best, variant) => (likeness(variant) > likeness(best) ? variant : best)),
    })),
  }))
}
