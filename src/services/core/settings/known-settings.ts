import type { Settings } from './schemas'

const lastRead = new Map<string, Settings>()

export function rememberSettings(shopId: string, settings: Settings): Settings {
  lastRead.set(shopId, settings)
  return settings
}

/**
 * The settings as this isolate last read them, for what must be decided before a request's one read. They may be
 * outdated, so check the decision against `shop.settings()` afterwards.
 */
export function knownSettings(shopId: string): Settings | undefined {
  return lastRead.get(shopId)
}
