import { isBelow, isShared, languagePrefix, Paths } from '../domain/core/paths'
import { furtherLanguages } from '../domain/core/translations'
import { languageSegmentOf, pathsFor } from '../domain/storefront/language-addresses'
import type { Settings } from '../services/core/settings/schemas'

/** The further language whose addresses hold this path, which has no base path. */
export function languageAt(path: string, settings: Settings | undefined): string | undefined {
  if (!settings?.languages) return undefined
  return furtherLanguages(settings).find((language) => {
    const prefix = languagePrefix(language)
    return isBelow(path, prefix) && !isShared(path.slice(prefix.length))
  })
}

/** Whether it is worth a read to learn if the path is in a language. A project's own `/my` is not. */
export function mayBeInLanguage(path: string, routes: { path: string }[]): boolean {
  const segment = languageSegmentOf(path)
  return segment !== undefined && !routes.some((route) => isBelow(route.path, `/${segment}`))
}

export function pathsOf(basePath: string, language: string | undefined, settings: Settings | undefined): Paths {
  const paths = new Paths(basePath)
  return language && settings ? pathsFor(paths, language, settings) : paths
}
