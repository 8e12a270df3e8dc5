/** Remembers up to `size` results, for objects that are costly to make, such as `Intl` formatters. */
export function memoize<Args extends string[], T>(make: (...args: Args) => T, size = 200): (...args: Args) => T {
  const results = new Map<string, T>()
  return (...args) => {
    const key = args.join('\n')
    const known = results.get(key)
    if (known !== undefined) return known
    if (results.size >= size) results.clear()
    const result = make(...args)
    results.set(key, result)
    return result
  }
}
