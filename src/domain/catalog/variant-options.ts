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
