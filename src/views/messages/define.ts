export type Language = 'en' | 'de' | 'zh'

/** One area's wording. English gives the type, so that a translation cannot miss a message or its arguments. */
export function defineMessages<Catalog>(
  en: Catalog,
  translations: Record<Exclude<Language, 'en'>, NoInfer<Catalog>>,
): Record<Language, Catalog> {
  return { en, ...translations }
}

export type Translation = [english: string | RegExp, german: string, chinese: string]
