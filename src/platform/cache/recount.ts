import type { Project } from '../../services/core/project'
import { type Language, languagesOf } from '../../views/languages'
import type { Kept } from './kept-answers'

/** The quotation mark and the digest. */
const ETAG_START = 25

/** Corrects a kept page's counts by what has been sold since it was last served. */
export async function recount(kept: Kept, project: Project): Promise<void> {
  const { claim } = kept
  if (!claim?.moved) return
  const { recounted } = await import('../../views/shop/stock-marks')
  const { t } = await (await languagesOf(project)).load(claim.shown.language as Language)
  // Another visit may have done it meanwhile. From here on nothing is awaited.
  if (!claim.moved) return
  kept.body = new TextEncoder().encode(recounted(new TextDecoder().decode(kept.body), claim.moved, t))
  kept.etag = `${kept.etag.slice(0, ETAG_START)}-${claim.at.stamp}"`
  kept.headers.set('ETag', kept.etag)
  claim.moved = undefined
}
