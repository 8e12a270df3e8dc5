type Options = Record<string, string>

/** Shopify gives a product without options one named `Title`. With a single value, it offers no choice. */
export function hasIdleTitle(variants: { options?: Options }[]): boolean {
  const [title, ...others] = new Set(variants.map(({ options }) => options?.Title))
  return title !== undefined && others.length === 0
}

export function withoutTitle({ Title: _, ...options }: Options): Options {
  return options
}
