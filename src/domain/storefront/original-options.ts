import { type Traits, traitsOf } from '../catalog/variant-traits'

type Options = Record<string, string>

/** Where a translated variant keeps the options that filters name. A symbol, so that JSON leaves it out. */
export const ORIGINAL_OPTIONS = Symbol('original options')

export function originalOptions(variant: { options: Options; [ORIGINAL_OPTIONS]?: Options }): Options {
  return variant[ORIGINAL_OPTIONS] ?? variant.options
}

/** Finds a color or size by its option's name in either language, and gives the value as shown. */
export function shownTraits(variant: { options: Options }): Traits {
  const shown = Object.values(variant.options)
  const named = Object.keys(originalOptions(variant)).map((name, index) => [name, shown[index] ?? ''])
  return { ...traitsOf({ options: Object.fromEntries(named) }), ...traitsOf(variant) }
}
