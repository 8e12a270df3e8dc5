export type QueryValues = Record<string, string | number | boolean | string[] | null | undefined>

export function withQuery(path: string, query: QueryValues = {}): string {
  const pairs: [string, string][] = []
  for (const [name, value] of Object.entries(query)) {
    for (const item of Array.isArray(value) ? value : [value ?? '']) if (item !== '') pairs.push([name, String(item)])
  }
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs)}` : path
}

function segments(parts: string[]): string {
  return parts.map((part) => `/${encodeURIComponent(part)}`).join('')
}

/** Every address that the shop links to comes from here, so that BASE_PATH moves them all. */
export class Paths {
  constructor(readonly base: string) {}

  /** Any path within the shop, such as `/cart`. An absolute address, such as an imported picture's, is kept. */
  to(path: string, query?: QueryValues): string {
    return path.startsWith('/') ? withQuery(`${this.base}${path}`, query) : path
  }

  home(): string {
    return this.base || '/'
  }

  products(query?: QueryValues): string {
    return this.to('/market/products', query)
  }

  product(product: { id: string; slug: string }): string {
    return `${this.base}/market/product${segments([product.id, product.slug])}`
  }

  category(category: { slugPath: string }): string {
    return `${this.base}/market/products${segments(category.slugPath.split('/'))}`
  }

  manufacturer(name: string): string {
    return `${this.base}/market/manufacturer${segments([name])}`
  }

  page(page: { slug: string }): string {
    return `${this.base}/pages${segments([page.slug])}`
  }

  admin(...parts: string[]): string {
    return `${this.base}/admin${segments(parts)}`
  }

  /** Keeps a return address that a request supplied only if it leads into this shop. */
  within(candidate: string | undefined, fallback: string): string {
    const isLocal = candidate?.startsWith(`${this.base}/`) && /^\/(?![/\\])[\x21-\x7e]*$/.test(candidate)
    return candidate && isLocal ? candidate : fallback
  }
}

/** For an address that leaves the site. An imported picture's is absolute already. */
export function absoluteUrl(origin: string, url: string): string {
  return url.startsWith('/') ? origin + url : url
}
