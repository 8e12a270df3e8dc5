/** What search engines and shared links show in place of a record's own name and description. */
export type Seo = { seoTitle?: string | null; seoDescription?: string | null }

// Far more than search engines show, so that nothing which another shop has kept is refused.
export const SEO_LENGTHS = { seoTitle: 255, seoDescription: 2_000 }

export function seoOf({ seoTitle = null, seoDescription = null }: Seo): Required<Seo> {
  return { seoTitle, seoDescription }
}
