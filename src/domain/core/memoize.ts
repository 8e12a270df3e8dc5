/** Remembers up to `size` results, for objects that are costly to make, such as `Intl` formatters. */
export function memoize<Args extends string[], T>(make: (...args: Args) => T, size = 200): (...args: Args) => T {
  const results = new Map<string, T>()
  return (...args) => {
    const key = args.length === 1 ? (args[0] as string) : args.join('\n')
    const known = results.get(key)
    if (known !== undefined) return known
    if (results.size >= size) results.clear()
    const result = make(...args)
    results.set(key, result)
    return result
  }
}

/** Works a value out once for each object, such as a request. */
export function onceFor<Subject extends object, T>(make: (subject: Subject) => T): (subject: Subject) => T {
  const results = new WeakMap<Subject, T>()
  return (subject) => {
    if (!results.has(subject)) results.set(subject, make(subject))
    return results.get(subject) as T
  }
}
