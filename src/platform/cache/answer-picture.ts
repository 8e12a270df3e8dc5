// Uploads come from the shared cache. Deleting a file is a change to everything, which ends each copy's claim.
import { isLastingPicture } from '../../http/caching'
import { BOUND_MS, type Shown } from './ledger'
import type { SharedCache, SharedItem } from './shared-cache'
import type { Visit } from './visit'
import { Reading } from './watch-connection'

const NO_STOCK: Shown = { products: new Set(), listsProducts: false, showsOnlyAvailable: true, cap: null }

async function serve(request: Request, { headers, content }: SharedItem): Promise<Response> {
  headers.set('X-Cache', 'hit')
  const etag = headers.get('ETag')
  if (!etag || !request.headers.get('If-None-Match')?.includes(etag)) return new Response(content.body, { headers })
  await content.body?.cancel()
  return new Response(null, { status: 304, headers })
}

/** A picture never waits for the database: without a recent look it is read from the bucket. */
export async function answerPicture(visit: Visit, shared: SharedCache): Promise<Response> {
  const { request, watch } = visit
  const { ledger } = watch
  watch.askAhead(visit, Date.now())
  const item = await shared.get(request.url)
  const verdict = item && ledger.judge(item.claim)
  if (item && verdict && Date.now() < verdict.rightAt + BOUND_MS) return serve(request, item)
  await item?.content.body?.cancel()

  const at = ledger.head
  const reading = new Reading(ledger)
  const response = await visit.make(reading)
  if (at && isLastingPicture(response) && !reading.notes.isForExactRequest) {
    const headers = new Headers(response.headers)
    headers.delete('X-Request-Id')
    const copy = { claim: { at, shown: NO_STOCK }, madeAt: Date.now(), headers }
    visit.context.waitUntil(shared.put(request.url, copy, response.clone().body))
  }
  return response
}
