// Tells apart the deployments that share an account at a provider, all of which get each other's events.
import { sha256 } from '../../../domain/core/digest'
import type { Shop } from '../../core/shop'

async function fingerprints(shop: Shop): Promise<string[]> {
  const traits = [shop.origin + shop.config.basePath, ...shop.config.cookieSecrets]
  return Promise.all(traits.map(async (trait) => (await sha256(`deployment:${trait}`)).slice(0, 16)))
}

export async function deploymentMark(shop: Shop): Promise<string> {
  return (await fingerprints(shop)).join('.')
}

/**
 * A shop may answer at several addresses, and may be rebuilt with new secrets, so one trait in common makes a session
 * its own. So does having no mark.
 */
export async function isOfAnotherDeployment(shop: Shop, mark: string | undefined): Promise<boolean> {
  if (!mark) return false
  return !(await fingerprints(shop)).some((own) => mark.split('.').includes(own))
}
