import { limits } from '../domain/core/limits'
import { publicAddressProblem } from '../domain/core/public-address'
import type { Bindings } from './bindings'
import { plainFetch, unreachable, withinTimeout } from './post-json'

const MOST_REDIRECTS = 3

async function readBounded(body: ReadableStream<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of body) {
    size += chunk.length
    if (size > limits.uploadBytes)
      throw new Error(`It is larger than the limit of ${limits.uploadBytes / 1_000_000} MB.`)
    chunks.push(chunk)
  }
  return new Blob(chunks).bytes()
}

/** Fetches from public HTTPS hosts only, which each redirect must be too. An error's message is for the merchant. */
export function downloadPicture(address: string, { PUBLIC_FETCH }: Bindings): Promise<Uint8Array> {
  const send = PUBLIC_FETCH?.({ loopback: false }) ?? plainFetch
  return withinTimeout(async (signal) => {
    let url = address
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      const problem = publicAddressProblem(url)
      if (problem)
        throw new Error(`${redirects > 0 ? 'The address that it redirects to' : 'The address'} is refused: ${problem}`)
      const headers = { Accept: 'image/*', 'User-Agent': 'edge-webstore' }
      const response = await send(url, { method: 'GET', headers, signal }).catch((cause: unknown) => {
        throw unreachable('host', cause)
      })
      if (response.ok && response.body) return readBounded(response.body)
      await response.body?.cancel()
      const location = response.status < 400 && response.headers.get('Location')
      if (!location) throw new Error(`The host answered ${response.status}.`)
      url = URL.parse(location, url)?.href ?? location
    }
    throw new Error('It redirects too often.')
  })
}
