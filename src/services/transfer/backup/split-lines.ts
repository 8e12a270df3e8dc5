import { joinBytes } from '../../../domain/core/bytes'
import { tooLarge } from '../../../domain/core/errors'
import { limits } from '../../../domain/core/limits'

const NEWLINE = 10

/** Each line's bytes, with its line end if it has one. Only one line is held at a time. */
export async function* splitLines(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let pieces: Uint8Array[] = []
  let length = 0
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; ) {
      const end = chunk.indexOf(NEWLINE, start) + 1 || chunk.length
      pieces.push(chunk.subarray(start, end))
      length += end - start
      start = end
      if (length > limits.backupLineBytes) {
        throw tooLarge(`A line of a backup may have ${limits.backupLineBytes.toLocaleString('en-US')} bytes at most.`)
      }
      if (chunk[end - 1] !== NEWLINE) continue
      yield joinBytes(pieces)
      pieces = []
      length = 0
    }
  }
  if (length > 0) yield joinBytes(pieces)
}
