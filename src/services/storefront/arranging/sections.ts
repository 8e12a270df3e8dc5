import type { Paths } from '../../../domain/core/paths'
import { follow } from '../../../domain/storefront/links'
import type { Section } from './schemas'
import { type Arrangement, type Mentions, mentionsOf, type Reference, referenceIn } from './stored'

export const AUTOMATIC_SECTIONS: Section[] = [
  { id: 'welcome', type: 'welcome' },
  { id: 'categories', type: 'categories', title: null },
  { id: 'newest', type: 'newest', title: null },
]

export function referencesIn(sections: Section[]): Reference[] {
  return sections.flatMap((section, index): Reference[] => {
    const at = `sections.${index}`
    if (section.type === 'banner') return referenceIn(section.link, `${at}.link`)
    if (section.type === 'category') return [{ field: `${at}.categoryId`, type: 'category', id: section.categoryId }]
    if (section.type !== 'products') return []
    return section.productIds.map((id, place) => ({ field: `${at}.productIds.${place}`, type: 'product', id }))
  })
}

export function picturesIn(sections: Section[]): string[] {
  return sections.flatMap((section) => (section.type === 'banner' && section.picture ? section.picture.url : []))
}

export function sectionMentions(sections: Section[]): Mentions {
  const shelves = sections.flatMap((section) => (section.type === 'category' ? section.categoryId : []))
  return { ...mentionsOf(referencesIn(sections)), shelf: [...new Set(shelves)], picture: picturesIn(sections) }
}

/** Without whatever shoppers cannot see, and without the sections that this leaves empty. */
export function visibleSections({ content, targets }: Arrangement<Section[]>, paths: Paths): Section[] {
  return content.flatMap((section): Section | [] => {
    if (section.type === 'category') return Object.hasOwn(targets.category, section.categoryId) ? section : []
    if (section.type === 'banner' && section.link && !follow(section.link, targets, paths)) {
      return { ...section, link: null, buttonLabel: null }
    }
    if (section.type !== 'products') return section
    const productIds = section.productIds.filter((id) => Object.hasOwn(targets.product, id))
    return productIds.length > 0 ? { ...section, productIds } : []
  })
}
