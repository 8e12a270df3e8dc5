export type OptionAxis = { name: string; values: string[] }

export function countCombinations(axes: OptionAxis[]): number {
  return axes.reduce((count, { values }) => count * values.length, 1)
}

/** Every choice of one value for each option, with the last option changing fastest. No options give one empty choice. */
export function combineOptions(axes: OptionAxis[]): Record<string, string>[] {
  const choices = axes.reduce<[string, string][][]>(
    (earlier, { name, values }) => earlier.flatMap((chosen) => values.map((value) => chosen.concat([[name, value]]))),
    [[]],
  )
  return choices.map((entries) => Object.fromEntries(entries))
}

type WithOptions = { options: Record<string, string> }

/** The options that any of the variants has, with their values, in the order of first use. */
export function axesOf(variants: WithOptions[]): OptionAxis[] {
  const entries = variants.flatMap(({ options }) => Object.entries(options))
  return [...Map.groupBy(entries, ([name]) => name)].map(([name, used]) => ({
    name,
    values: [...new Set(used.map(([, value]) => value))],
  }))
}

/** The same for two variants that a shopper cannot tell apart. */
export function combinationOf({ options }: WithOptions): string {
  return JSON.stringify(Object.entries(options).sort()).toLowerCase()
}
