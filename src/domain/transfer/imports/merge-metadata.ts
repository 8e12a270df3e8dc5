import { ShopError } from '../../core/errors'
import { type Metadata, mergeMetadata } from '../../core/metadata'
import type { Problems } from '../catalog-file/types'

type Patched = { row: number; metadata?: Metadata }

function ifItFits(stored: Metadata, patch: Metadata): Metadata | undefined {
  try {
    return mergeMetadata(stored, patch)
  } catch (error) {
    if (error instanceof ShopError) return undefined
    throw error
  }
}

/** Other shops allow more metafields than this one has room for, so the keys that do not fit are left behind. */
export function metadataFor(
  stored: Metadata | undefined,
  { row, metadata }: Patched,
  problems: Problems,
): Metadata | undefined {
  if (!metadata) return undefined
  const whole = ifItFits(stored ?? {}, metadata)
  if (whole) return whole
  let merged = stored ?? {}
  const left: string[] = []
  for (const [key, value] of Object.entries(metadata)) {
    const larger = ifItFits(merged, { [key]: value })
    if (larger) merged = larger
    else left.push(key)
  }
  const message = `There is no room for all of the metadata. These keys are not carried over: ${left.slice(0, 30).join(', ')}.`
  problems.warnings.push({ row, message })
  return merged
}
