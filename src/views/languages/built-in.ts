import { wording as english } from './en'
import type { LanguageDefinitions } from './wording'

/** In the order of the language switch. A new language needs its folder and one line here. */
export const BUILT_IN_LANGUAGES = {
  en: { name: 'English', wording: english },
  de: { name: 'Deutsch', wording: async () => (await import('./de')).wording },
  fr: { name: 'Français', wording: async () => (await import('./fr')).wording },
  es: { name: 'Español', wording: async () => (await import('./es')).wording },
  zh: { name: '中文', wording: async () => (await import('./zh')).wording },
} satisfies LanguageDefinitions
