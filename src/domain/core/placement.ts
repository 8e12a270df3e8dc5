/** Cloudflare's regions for a Durable Object. */
export const LOCATIONS = [
  'wnam',
  'enam',
  'sam',
  'weur',
  'eeur',
  'apac',
  'apac-ne',
  'apac-se',
  'oc',
  'afr',
  'me',
] as const

export type Jurisdiction = 'eu'

export type Placement = { location?: (typeof LOCATIONS)[number]; jurisdiction?: Jurisdiction }

/** Gives what is wrong as text, in which `names` stand for the two settings. */
export function readPlacement(
  given: { location?: string; jurisdiction?: string },
  names: { location: string; jurisdiction: string },
): Placement | string {
  const location = LOCATIONS.find((each) => each === given.location)
  if (given.location && !location) return `${names.location} must be one of ${LOCATIONS.join(', ')}.`
  if (!given.jurisdiction) return { location }
  if (given.jurisdiction !== 'eu') return `${names.jurisdiction} must be eu, or left out.`
  if (location && !location.endsWith('eur')) return `In the EU, ${names.location} must be weur or eeur, or left out.`
  return { location, jurisdiction: 'eu' }
}
