import { joinBytes } from '../domain/core/bytes'
import { invalid, ShopError } from '../domain/core/errors'
import type { Context } from './context'

const MOST_BYTES_BEFORE_FILE = 16_000
const FILE_HEADERS = /; filename="([^"\r]*)"[^\r]{0,1000}\r\n(?:[^\r]{1,1000}\r\n){0,5}\r\n/
const TEXT_FIELD = /; name="(\w+)"\r\n\r\n([^\r]*)\r\n/g

export type StreamedForm = { fields: Map<string, string>; fileName: string; content: AsyncIterable<Uint8Array> }

function indexOfMarker(bytes: Uint8Array, marker: Uint8Array): number {
  for (let at = bytes.indexOf(13); at >= 0; at = bytes.indexOf(13, at + 1)) {
    if (marker.every((byte, step) => bytes[at + step] === byte)) return at
  }
  return -1
}

async function* upTo(
  marker: Uint8Array,
  start: Uint8Array,
  next: () => Promise<Uint8Array | undefined>,
): AsyncGenerator<Uint8Array> {
  for (let bytes = start; ; ) {
    const end = indexOfMarker(bytes, marker)
    if (end >= 0) return yield bytes.subarray(0, end)
    // The marker may be cut in two.
    const safe = Math.max(0, bytes.length - marker.length)
    yield bytes.subarray(0, safe)
    const chunk = await next()
    if (!chunk) throw new ShopError(400, 'unreadable', 'The upload was cut off.')
    bytes = joinBytes([bytes.subarray(safe), chunk])
  }
}

/** A form's first file as a stream, and the short text fields before it. `formData()` would hold the file in memory. */
export async function streamedForm(c: Context): Promise<StreamedForm> {
  const boundary = /boundary="?([^";]+)/.exec(c.req.header('Content-Type') ?? '')?.[1]
  const reader = c.req.raw.body?.getReader()
  const next = async (): Promise<Uint8Array | undefined> => (await reader?.read())?.value
  let bytes: Uint8Array = new Uint8Array()
  while (boundary && bytes.length < MOST_BYTES_BEFORE_FILE) {
    const chunk = await next()
    if (!chunk) break
    bytes = joinBytes([bytes, chunk])
    // One character for each byte, so that a position in the text is one in the bytes.
    const head = String.fromCharCode(...bytes.subarray(0, MOST_BYTES_BEFORE_FILE))
    const file = FILE_HEADERS.exec(head)
    if (!file) continue
    if (!file[1]) break
    const utf8 = (text = ''): string => new TextDecoder().decode(Uint8Array.from(text, (byte) => byte.charCodeAt(0)))
    return {
      fields: new Map(
        [...head.slice(0, file.index).matchAll(TEXT_FIELD)].map(([, name = '', value]) => [name, utf8(value)]),
      ),
      fileName: utf8(file[1]),
      content: upTo(new TextEncoder().encode(`\r\n--${boundary}`), bytes.subarray(file.index + file[0].length), next),
    }
  }
  throw invalid('file', 'Choose a file.')
}
