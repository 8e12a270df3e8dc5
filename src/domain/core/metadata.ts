// A record's own data, kept for a project or another system. Keys that start with `_` are for staff alone.
import type { Actor } from './access'
import { invalid } from './errors'

export type Metadata = Record<string, unknown>

/** The first two hold for the public and the hidden keys separately, so that neither side can crowd out the other. */
export const metadataLimits = {
  keys: 50,
  bytes: 8_000,
  keyLength: 64,
  /** For a product's variants together, which are stored and sent as one document. */
  variantsBytes: 250_000,
} as const

export function isHiddenKey(key: string): boolean {
  return key.startsWith('_')
}

export function seesHiddenKeys(actor: Actor): boolean {
  return actor.scopes.length > 0
}

function filtered(metadata: Metadata, keeps: (key: string) => boolean): Metadata {
  return Object.fromEntries(Object.entries(metadata).filter(([key]) => keeps(key)))
}

export function visibleMetadata(actor: Actor, metadata: Metadata = {}): Metadata {
  return seesHiddenKeys(actor) ? metadata : filtered(metadata, (key) => !isHiddenKey(key))
}

export function metadataBytes(metadata: Metadata): number {
  return new TextEncoder().encode(JSON.stringify(metadata)).length
}

function excessOf(metadata: Metadata, isHidden: boolean): string | undefined {
  const side = filtered(metadata, (key) => isHiddenKey(key) === isHidden)
  if (Object.keys(side).length > metadataLimits.keys) return `Can have at most ${metadataLimits.keys} keys.`
  if (metadataBytes(side) > metadataLimits.bytes) return `Can take at most ${metadataLimits.bytes} bytes as JSON.`
  return undefined
}

/** For two carts that become one, which cannot be refused. If both do not fit, the newer one's stands alone. */
export function joinMetadata(older: Metadata, newer: Metadata): Metadata {
  const both = { ...older, ...newer }
  const side = (isHidden: boolean): Metadata =>
    filtered(excessOf(both, isHidden) ? newer : both, (key) => isHiddenKey(key) === isHidden)
  return { ...side(false), ...side(true) }
}

/** Each key of the patch replaces its value whole, null removes it, and other keys stay. Errors name `field`. */
export function mergeMetadata(stored: Metadata, patch: Metadata | undefined, field = 'metadata'): Metadata {
  if (!patch) return stored
  const merged: Metadata = { ...stored, ...filtered(patch, (key) => patch[key] !== undefined) }
  const kept = filtered(merged, (key) => merged[key] !== null)
  const excess = excessOf(kept, false) ?? excessOf(kept, true)
  if (excess) throw invalid(field, excess)
  return kept
}
