import { closestIn, inLanguage } from '../core/translations'
import type { Targets } from './links'
import type { Entry } from './menus'

/** The records that links lead to, with their names in a language. */
export function targetsIn(targets: Targets, language: string | undefined): Targets {
  if (!language) return targets
  const named = (records: Targets['page']): Targets['page'] =>
    Object.fromEntries(
      Object.entries(records).map(([id, target]) => [
        id,
        target && { slug: target.slug, name: closestIn(target.names, language) ?? target.name },
      ]),
    )
  return { category: named(targets.category), product: named(targets.product), page: named(targets.page) }
}

export function menuIn(
  { content, targets }: { content: Entry[]; targets: Targets },
  language: string | undefined,
): { content: Entry[]; targets: Targets } {
  const entries = content.map((entry) => ({
    ...inLanguage<Entry>(entry, language),
    children: entry.children.map((child) => inLanguage(child, language)),
  }))
  return { content: entries, targets: targetsIn(targets, language) }
}
