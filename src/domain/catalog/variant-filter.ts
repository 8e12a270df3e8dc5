/** The filters that one variant must meet together. An `option` is such as `Size:M`. */
export type VariantFilter = {
  option?: string[]
  minPrice?: number
  maxPrice?: number
  inStock?: boolean
  /** Where shown prices depend on the tax class, a variant must also meet those of its class, or else of the last entry. */
  classBounds?: { taxClass: string; minPrice?: number; maxPrice?: number }[]
}

/** Lower-cases as SQLite's `lower` does. */
export function optionFacet(option: string): string {
  return `o:${option.replace(/[A-Z]/g, (letter) => letter.toLowerCase())}`
}

/** What the values of one option have in common: `o:size:`. */
export function optionGroupOf(facet: string): string {
  return facet.slice(0, facet.indexOf(':', 2) + 1)
}

/** For each option, the facets of which a variant must have one. */
export function optionGroupsOf({ option = [] }: VariantFilter): string[][] {
  return [...Map.groupBy(option.map(optionFacet), optionGroupOf).values()]
}

export function narrowsVariants({ option, minPrice, maxPrice, inStock }: VariantFilter): boolean {
  return Boolean(option?.length) || (minPrice ?? maxPrice ?? inStock) !== undefined
}
