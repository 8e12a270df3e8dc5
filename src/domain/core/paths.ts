export type QueryValues = Record<string, string | number | boolean | string[] | null | undefined>

const UNRESERVED = /^[\w.*-]*$/

/** As `URLSearchParams` writes it, which is slow to make. */
const encoded = (text: string): string =>
  UNRESERVED.test(text) ? text : new URLSearchParams([['', text]]).toString().slice(1)

export function withQuery(path: string, query: QueryValues = {}): string {
  const pairs: string[] = []
  for (const [name, value] of Object.entries(query)) {
    for (const item of Array.isArray(value) ? value : [value ?? ''])
      if (item !== '') pairs.push(`${encoded(name)}=${encoded(String(item))}`)
  }
  return pairs.length > 0 ? `${path}?${pairs.join('&')}` : path
}

function segments(parts: string[]): string {
  return parts.map((part) => `/${encodeURIComponent(part)}`).join('')
}

const SHARED_FOLDERS = /^\/(?:admin|api|assets|images|info|webhooks|market\/(?:products\/add|update\/stock))(?:[/?#]|$)/
const SHARED_FILES = /^\/(?:robots\.txt|sitemap[\w-]*\.xml)(?:\?|$)/

/** Whether a path within the shop has one address for all languages. */
export function isShared(path: string): boolean {
  return SHARED_FOLDERS.test(path) || SHARED_FILES.test(path)
}

export const languagePrefix = (language: string | undefined): string => (language ? `/${language.toLowerCase()}` : '')

/** Whether the address is the prefix itself, or below it. */
export function isBelow(url: string, prefix: string): boolean {
  return url.startsWith(prefix) && /^(?:[/?#]|$)/.test(url.slice(prefix.length))
}

/** Every address that the shop links to comes from here, so that BASE_PATH and a language's prefix move them all. */
export class Paths {
  /** What a page's address starts with: the base path, and then the language. */
  readonly prefix: string

  /** `further` are all the languages that have addresses of their own. */
  constructor(
    readonly base: string,
    readonly language?: string,
    private readonly further: string[] = [],
  ) {
    this.prefix = base + languagePrefix(language)
  }

  inLanguage(language: string | undefined, further = this.further): Paths {
    return new Paths(this.base, language, further)
  }

  /** Any path within the shop, such as `/cart`. An absolute address, such as an imported picture's, is kept. */
  to(path: string, query?: QueryValues): string {
    if (!path.startsWith('/')) return path
    const staysPut = this.language && (isShared(path) || this.further.some((tag) => isBelow(path, languagePrefix(tag))))
    return withQuery((staysPut ? this.base : this.prefix) + path, query)
  }

  /** Like `to`, for a path that may be the home page's, which has no trailing slash. */
  at(path: string): string {
    return /^\/?(?:[?#]|$)/.test(path) ? this.home() + path.replace(/^\//, '') : this.to(path)
  }

  /** One of these addresses without the base path and the language. */
  strip(url: string): string {
    return url.slice((isBelow(url, this.prefix) ? this.prefix : this.base).length)
  }

  /** An address that has the base path already, in this language. */
  localize(url: string): string {
    return this.language && url.startsWith('/') && isBelow(url, this.base) ? this.at(url.slice(this.base.length)) : url
  }

  home(): string {
    return this.prefix || '/'
  }

  products(query?: QueryValues): string {
    return this.to('/market/products', query)
  }

  product(product: { id: string; slug: string }): string {
    return `${this.prefix}/market/product${segments([product.id, product.slug])}`
  }

  category(category: { slugPath: string }): string {
    return `${this.prefix}/market/products${segments(category.slugPath.split('/'))}`
  }

  manufacturer(name: string): string {
    return `${this.prefix}/market/manufacturer${segments([name])}`
  }

  page(page: { slug: string }): string {
    return `${this.prefix}/pages${segments([page.slug])}`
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
